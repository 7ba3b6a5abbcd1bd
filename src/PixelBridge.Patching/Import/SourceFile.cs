using System.Text.RegularExpressions;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Import;

internal enum SourceKind
{
    /// <summary>Whatever is no other kind, such as a sheet or a patch.</summary>
    Text,
    Workbook,
    Sequence,
    ZippedShow,
    Wled,
    FppOutputs,
    FppInputs,
    XLightsModels,
    XLightsNetworks,
    OtherJson,
    OtherXml,
}

/// <summary>A file, and what its content shows it to be. Its name plays no part.</summary>
internal sealed partial record SourceFile(PatchFile File, SourceKind Kind)
{
    public Place Start => new(File.Name, 1, 1);

    /// <summary>Null unless it is known to be another program's.</summary>
    public string? Description => Kind switch
    {
        SourceKind.Workbook => "a workbook",
        SourceKind.Wled => "WLED's file",
        SourceKind.FppOutputs or SourceKind.FppInputs => "Falcon Player's file",
        SourceKind.XLightsModels or SourceKind.XLightsNetworks => "a file of an xLights show",
        _ => null,
    };

    /// <summary>Null unless it is known to be neither a patch nor anything to make one from.</summary>
    public ImportException? Refusal => Kind switch
    {
        SourceKind.Sequence =>
            new(Start, "this is a sequence, which has no patch in it", "upload it under Shows on the page"),
        SourceKind.ZippedShow => new(Start, "this is a zipped xLights show", "unzip it, and import the folder"),
        _ => null,
    };

    public static SourceFile Of(PatchFile file) => new(file, KindOf(file));

    private static SourceKind KindOf(PatchFile file)
    {
        if (file.Content is [(byte)'P' or (byte)'F', (byte)'S', (byte)'E', (byte)'Q', ..]) return SourceKind.Sequence;

        // A zip has the names of its parts in plain text.
        if (file.Content is [0x50, 0x4B, 3, 4, ..])
        {
            if (file.Content.AsSpan().IndexOf("xlights_"u8) >= 0) return SourceKind.ZippedShow;
            return file.Content.AsSpan().IndexOf("xl/"u8) >= 0 ? SourceKind.Workbook : SourceKind.Text;
        }

        switch (XmlTag.RootOf(file))
        {
            case "xrgb": return SourceKind.XLightsModels;
            case "Networks": return SourceKind.XLightsNetworks;
        }
        string text = TextDecoder.Read(file, new ProblemList()) ?? "";
        if (text.AsSpan().TrimStart().StartsWith("<?xml")) return SourceKind.OtherXml;
        return JsonStart().IsMatch(text) ? KindOfJson(file) : SourceKind.Text;
    }

    private static SourceKind KindOfJson(PatchFile file)
    {
        try
        {
            Json root = Json.Parse(file, new ProblemList());
            if (root["hw"]["led"].Exists) return SourceKind.Wled;
            if (root["channelOutputs"].Exists) return SourceKind.FppOutputs;
            return root["channelInputs"].Exists ? SourceKind.FppInputs : SourceKind.OtherJson;
        }
        catch (ImportException)
        {
            return SourceKind.OtherJson;
        }
    }

    // After any comments. A sheet's title may start with a bracket, as "[Draft]" does.
    [GeneratedRegex(@"\A(?>\s+|//.*|/\*(?s:.*?)\*/)*(?:\{|\[\s*[\[\]{""])")]
    private static partial Regex JsonStart();
}
