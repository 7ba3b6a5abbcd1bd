using System.Text;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Pixels.Boards;

namespace PixelBridge.Patching.Import;

/// <param name="Yaml">
/// Null if the file could not be made out. With an error among the problems, it needs editing before it runs.
/// </param>
public sealed record ImportResult(string? Yaml, IReadOnlyList<Problem> Problems);

/// <summary>
/// Turns a sheet, or another program's settings, into a commented YAML patch. It never throws for a bad file.
/// </summary>
public static class Importer
{
    /// <summary>For xLights, whose layouts hold much else. Other files have the limit of a patch.</summary>
    internal const int MostBytes = 16 * 1024 * 1024;

    /// <summary>What the problems of the finished patch call it.</summary>
    internal const string ResultName = "imported.yaml";

    private const string GiveKnownFile =
        "give a sheet, an xLights show folder, WLED's cfg.json, or FPP's co-pixelStrings.json or backup";

    private static readonly Target AnyBoard = new(Board.Any);

    /// <param name="path">A file, or an xLights show folder.</param>
    /// <param name="universesPath">Falcon Player's list of inputs; null for the one beside the file.</param>
    /// <param name="read">Given a path; throws <see cref="IOException"/> if that cannot be read.</param>
    public static ImportResult Import(string path, string? universesPath, Func<string, PatchFile> read) =>
        Import(() => new SourceFiles(read).At(path, universesPath));

    /// <summary>From one or more files in any order. It reads no others.</summary>
    internal static ImportResult Import(IEnumerable<PatchFile> files) => Import(() => [.. files.Select(SourceFile.Of)]);

    /// <inheritdoc cref="Import(IEnumerable{PatchFile})"/>
    internal static ImportResult Import(IEnumerable<string> paths, Func<string, PatchFile> read) =>
        Import(() => new SourceFiles(read).Only(paths));

    private static ImportResult Import(Func<SourceFile[]> open)
    {
        var problems = new ProblemList();
        try
        {
            SourceFile[] files = open();
            SourceFile main = MainOf(files);
            if (main.Refusal is { } refusal) throw refusal;
            foreach (SourceFile other in files.Where(file => ProgramOf(file) != ProgramOf(main)))
                problems.Warning(other.Start, "this file is passed over", $"the patch is made from {main.File.Name}");
            if (main.Kind is not (SourceKind.Text or SourceKind.Workbook)) return FromSettings(main, files, problems);

            ImportResult sheet = FromSheet(main);
            return sheet with { Problems = [.. problems.InOrder(), .. sheet.Problems] };
        }
        catch (ImportException e)
        {
            problems.Error(e.Place, e.Message, e.Remedy);
            return new ImportResult(null, problems.InOrder());
        }
    }

    // Files of one program go together.
    private static SourceKind ProgramOf(SourceFile file) => file.Kind switch
    {
        SourceKind.FppInputs => SourceKind.FppOutputs,
        SourceKind.XLightsNetworks => SourceKind.XLightsModels,
        _ => file.Kind,
    };

    private static SourceFile MainOf(SourceFile[] files)
    {
        SourceFile[] known = [.. files.Where(file => file.Description is not null)];
        if (known.Length == 0) known = [.. files.Where(file => file.Kind == SourceKind.Text)];
        if (known.Length == 0) return files[0];

        // Falcon Player has a file for each kind of output.
        SourceFile first = known[0];
        bool IsRival(SourceFile file) =>
            ProgramOf(file) != ProgramOf(first) || (file.Kind == first.Kind && file.Kind != SourceKind.FppOutputs);
        if (known.Skip(1).FirstOrDefault(IsRival) is { } rival)
        {
            string found = $"this file and {ProblemList.Quote(first.File.Name)} do not belong together";
            throw new ImportException(rival.Start, found, "import one at a time");
        }
        return Array.Find(known, file => file.Kind == ProgramOf(file)) ?? first;
    }

    private static ImportResult FromSheet(SourceFile main)
    {
        ImportResult result = PaperworkImport.Read(main.File);
        if (result.Yaml is not null || YamlReader.Read(main.File, new ProblemList()) is not Mapping top) return result;
        if (!top.Entries.Any(entry => entry.Key.Text is "outputs" or "sheet")) return result;
        throw new ImportException(main.Start, "this is a PixelBridge patch already", "use its text as it is");
    }

    private static ImportResult FromSettings(SourceFile main, SourceFile[] files, ProblemList problems)
    {
        var draft = new Draft(main.File.Name, problems);
        Read(main, files.ToLookup(file => file.Kind, file => file.File), draft, problems);
        if (problems.Errors > 0) return new ImportResult(null, problems.InOrder());
        if (draft.Outputs.Count == 0)
        {
            const string Found = "there is no strip here that PixelBridge can drive";
            throw new ImportException(main.Start, Found, draft.FirstLeftOut ?? "it needs SK6812 or WS281x pixels");
        }

        string yaml = YamlWriter.Write(draft.ToPatch(), main.File.Name, problems.InOrder());
        var imported = new PatchFile(ResultName, Encoding.UTF8.GetBytes(yaml));
        PatchResult check = PatchLoader.Load(imported, AnyBoard, _ => throw new IOException("it names no sheet"));
        return new ImportResult(yaml, [.. problems.InOrder(), .. check.Problems]);
    }

    private static void Read(SourceFile main, ILookup<SourceKind, PatchFile> files, Draft draft, ProblemList problems)
    {
        Json Parse(PatchFile file) => Json.Parse(file, problems);
        PatchFile Need(SourceKind kind, string name) => files[kind].FirstOrDefault()
            ?? throw new ImportException(main.Start, $"{name} is missing", "keep both together, or choose both");

        switch (ProgramOf(main))
        {
            case SourceKind.Wled:
                WledImport.Read(Parse(main.File), draft);
                break;
            case SourceKind.FppOutputs:
                Need(SourceKind.FppOutputs, "co-pixelStrings.json");
                Json[] outputs = [.. files[SourceKind.FppOutputs].Select(Parse)];
                FppImport.Read(new FppSettings(outputs, [.. files[SourceKind.FppInputs].Select(Parse)]), draft);
                break;
            case SourceKind.XLightsModels:
                XmlTag models = XmlTag.Read(Need(SourceKind.XLightsModels, SourceFiles.XLightsModels), problems);
                XmlTag networks = XmlTag.Read(Need(SourceKind.XLightsNetworks, SourceFiles.XLightsNetworks), problems);
                XLightsImport.Read(models, networks, draft, problems);
                break;
            default:
                // A file that is only damaged gets the error about that.
                if (main.Kind == SourceKind.OtherJson) Parse(main.File);
                else XmlTag.Read(main.File, problems);
                throw new ImportException(main.Start, "these are not settings that can be imported", GiveKnownFile);
        }
    }
}
