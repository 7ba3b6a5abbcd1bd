using System.Text;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Patching.Sheets;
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
    private const string UniversesFile = "ci-universes.json";
    private const string GiveKnownFile = "give WLED's cfg.json or FPP's co-pixelStrings.json";

    private static readonly Target AnyBoard = new(Board.Any);

    /// <param name="universesPath">Falcon Player's list of inputs; null for the one beside the file.</param>
    /// <param name="read">Given a path; throws <see cref="IOException"/> if it cannot be read.</param>
    public static ImportResult Import(string path, string? universesPath, Func<string, PatchFile> read)
    {
        var problems = new ProblemList();
        try
        {
            PatchFile file = Open(path, read);
            if (TextDecoder.Read(file, new ProblemList())?.TrimStart() is not ['{' or '[', ..]) return FromSheet(file);

            var draft = new Draft(path, problems);
            Json root = Json.Parse(file, problems);
            if (root["hw"]["led"].Exists)
                WledImport.Read(root, draft);
            else if (root["channelOutputs"].Exists)
                FppImport.Read(root, ReadUniverses(path, universesPath, read, problems), draft);
            else
                throw root.Wrong("these are not settings that can be imported", GiveKnownFile);

            if (draft.Outputs.Count == 0)
            {
                const string Found = "there is no strip here that PixelBridge can drive";
                throw root.Wrong(Found, "it needs SK6812 or WS281x pixels");
            }
            string yaml = YamlWriter.Write(draft.ToPatch(), path, problems.InOrder());
            var imported = new PatchFile("imported.yaml", Encoding.UTF8.GetBytes(yaml));
            PatchResult check = PatchLoader.Load(imported, AnyBoard, read);
            return new ImportResult(yaml, [.. problems.InOrder(), .. check.Problems]);
        }
        catch (ImportException e)
        {
            problems.Error(e.Place, e.Message, e.Remedy);
            return new ImportResult(null, problems.InOrder());
        }
    }

    private static PatchFile Open(string path, Func<string, PatchFile> read)
    {
        try
        {
            return read(path);
        }
        catch (IOException e)
        {
            string found = $"the file cannot be read: {e.Message}";
            throw new ImportException(new Place(path, 1, 1), found, "check its path and permissions");
        }
    }

    private static ImportResult FromSheet(PatchFile file)
    {
        var problems = new ProblemList();
        if (SheetReader.Read(file, problems) is not { } sheet) return new ImportResult(null, problems.InOrder());
        PatchLoader.Compile(new Fields(sheet, "the sheet", Keys.Top, problems), null, AnyBoard, problems);
        string? yaml = problems.Errors > 0 ? null : YamlWriter.Write(sheet, file.Name, problems.InOrder());
        return new ImportResult(yaml, problems.InOrder());
    }

    private static Json? ReadUniverses(
        string path, string? universesPath, Func<string, PatchFile> read, ProblemList problems)
    {
        if (universesPath is not null) return Json.Parse(Open(universesPath, read), problems);
        try
        {
            return Json.Parse(read(Path.Combine(Path.GetDirectoryName(path) ?? "", UniversesFile)), problems);
        }
        catch (IOException)
        {
            return null;
        }
    }
}
