using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Import;

/// <summary>Finds the files that an import needs, from a path.</summary>
internal sealed class SourceFiles(Func<string, PatchFile> read)
{
    public const string XLightsModels = "xlights_rgbeffects.xml";
    public const string XLightsNetworks = "xlights_networks.xml";

    private const string FppInputs = "ci-universes.json";

    private static readonly string[] FppOutputs = ["co-pixelStrings.json", "co-bbbStrings.json"];

    /// <summary>The file or a folder's main file, and then those beside it that belong with it.</summary>
    /// <param name="universesPath">Falcon Player's list of inputs; null for the one beside the file.</param>
    public SourceFile[] At(string path, string? universesPath)
    {
        SourceFile first = Open(path, [XLightsModels, XLightsNetworks, .. FppOutputs]);
        if (first.Kind == SourceKind.FppOutputs && universesPath is not null)
            return [first, Open(universesPath, []) with { Kind = SourceKind.FppInputs }];

        string folder = Path.GetDirectoryName(first.File.Name) ?? "";
        IEnumerable<SourceFile> Beside(SourceKind kind, params string[] names) =>
            In(folder, names).Select(file => new SourceFile(file, kind));
        return first.Kind switch
        {
            SourceKind.XLightsModels => [first, .. Beside(SourceKind.XLightsNetworks, XLightsNetworks)],
            SourceKind.XLightsNetworks => [first, .. Beside(SourceKind.XLightsModels, XLightsModels)],
            SourceKind.FppOutputs => [first, .. Beside(SourceKind.FppInputs, FppInputs)],
            SourceKind.FppInputs => [first, .. Beside(SourceKind.FppOutputs, FppOutputs)],
            _ => [first],
        };
    }

    /// <summary>These files, and no others.</summary>
    public SourceFile[] Only(IEnumerable<string> paths) => [.. paths.Select(path => Open(path, []))];

    /// <param name="within">What to look for if the path is a folder.</param>
    private SourceFile Open(string path, string[] within)
    {
        try
        {
            return SourceFile.Of(read(path));
        }
        catch (IOException e)
        {
            if (In(path, within).FirstOrDefault() is { } file) return SourceFile.Of(file);
            const string Remedy = $"check its path and permissions; a show folder has {XLightsModels} in it";
            throw new ImportException(new Place(path, 1, 1), $"the file cannot be read: {e.Message}", Remedy);
        }
    }

    private IEnumerable<PatchFile> In(string folder, string[] names) =>
        names.Select(name => TryRead(Path.Combine(folder, name))).OfType<PatchFile>();

    private PatchFile? TryRead(string path)
    {
        try
        {
            return read(path);
        }
        catch (IOException)
        {
            return null;
        }
    }
}
