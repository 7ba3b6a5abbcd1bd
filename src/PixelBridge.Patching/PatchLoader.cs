using PixelBridge.Patching.Compiling;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Import;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Patching.Sheets;

namespace PixelBridge.Patching;

/// <summary>
/// Reads, checks and compiles a patch. A mistake in it is a problem in the result, never an exception.
/// </summary>
public static class PatchLoader
{
    private const string UseImport = "use 'pixelbridge import' to make a patch from it, or Import on the page";

    public static PatchResult Load(string path, Target target)
    {
        try
        {
            return Load(PatchFile.Read(path), target, PatchFile.Read);
        }
        catch (IOException e)
        {
            var problems = new ProblemList();
            var place = new Place(path, 1, 1);
            if (File.Exists(Path.Combine(path, SourceFiles.XLightsModels)))
                problems.Error(place, "this is an xLights show folder", UseImport);
            else
                problems.Error(place, $"the patch cannot be read: {e.Message}", "check its path and permissions");
            return new PatchResult(Plan: null, problems.InOrder(), File: null, SheetPath: null, Sheet: null);
        }
    }

    /// <param name="readSheet">
    /// Given the sheet's path; throws <see cref="IOException"/> as <see cref="PatchFile.Read(string)"/> does.
    /// </param>
    public static PatchResult Load(PatchFile file, Target target, Func<string, PatchFile> readSheet)
    {
        // Only a file that fails is asked what else it may be, so none that runs can be taken for another kind.
        PatchResult result = Read(file, target, readSheet);
        if (result.Plan is not null) return result;

        var source = SourceFile.Of(file);
        var problems = new ProblemList();
        if (source.Refusal is { } refusal) problems.Error(refusal.Place, refusal.Message, refusal.Remedy);
        else if (ForeignKindOf(source) is { } kind) problems.Error(source.Start, $"this is {kind}", UseImport);
        else return result;
        return result with { Problems = problems.InOrder() };
    }

    /// <summary>Null if the patch names no sheet.</summary>
    internal static string? SheetPathOf(PatchFile file)
    {
        var ignored = new ProblemList();
        if (SheetReader.IsSheet(file.Name) || YamlReader.Read(file, ignored) is not { } root) return null;
        return SheetPathOf(new Fields(root, "the patch", Keys.Top, ignored), file);
    }

    internal static Plan? Compile(Fields top, Mapping? sheet, Target target, ProblemList problems)
    {
        Plan plan = PlanCompiler.Compile(PatchReader.Read(top, sheet, problems), target, problems);
        return problems.Errors == 0 ? plan : null;
    }

    private static PatchResult Read(PatchFile file, Target target, Func<string, PatchFile> readSheet)
    {
        var problems = new ProblemList();
        PatchValue? root = SheetReader.IsSheet(file.Name)
            ? SheetReader.Read(file, problems)
            : YamlReader.Read(file, problems);
        if (root is null) return new PatchResult(Plan: null, problems.InOrder(), file, SheetPath: null, Sheet: null);

        var top = new Fields(root, "the patch", Keys.Top, problems);
        string? sheetPath = SheetPathOf(top, file);
        PatchFile? sheet = null;
        try
        {
            if (sheetPath is not null) sheet = readSheet(sheetPath);
        }
        catch (IOException e)
        {
            string found = $"the sheet {sheetPath} cannot be read: {e.Message}";
            top.Refuse("sheet", found, "give its path from the patch's folder");
        }

        Mapping? rows = sheet is null ? null : SheetReader.Read(sheet, problems);
        return new PatchResult(Compile(top, rows, target, problems), problems.InOrder(), file, sheetPath, sheet);
    }

    private static string? ForeignKindOf(SourceFile source)
    {
        PatchFile file = source.File;
        if (source.Kind != SourceKind.Text || SheetReader.IsSheet(file.Name)) return source.Description;
        if (YamlReader.Read(file, new ProblemList()) is Mapping) return null;
        return PaperworkImport.Read(file).Yaml is null ? null : "a sheet";
    }

    private static string? SheetPathOf(Fields top, PatchFile file)
    {
        if (top.Name("sheet", Limits.PathLength) is not { } name) return null;
        if (top.Has("outputs")) top.Refuse("sheet", "the patch has both 'sheet' and 'outputs'", "keep one of them");

        // Excel's tab-separated formats end in .txt, and a patch that was written on Windows must work on the Pi.
        if (SheetReader.IsSheet(name) || name.EndsWith(".txt", StringComparison.OrdinalIgnoreCase))
            return Path.Combine(Path.GetDirectoryName(file.Name) ?? "", name.Replace('\\', '/'));
        string found = $"the sheet {ProblemList.Quote(name)} is not a .csv, .tsv or .txt file";
        top.Refuse("sheet", found, "save it as CSV and name that file, or use 'pixelbridge import'");
        return null;
    }
}
