using PixelBridge.Patching.Config;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Sheets;
using PixelBridge.Pixels.Boards;

namespace PixelBridge.Patching.Import;

/// <summary>Turns a sheet into a YAML patch.</summary>
internal static class PaperworkImport
{
    private static readonly Target AnyBoard = new(Board.Any);

    internal static ImportResult Read(PatchFile file)
    {
        var problems = new ProblemList();
        if (SheetReader.Read(file, problems) is not { } sheet) return new ImportResult(null, problems.InOrder());
        PatchLoader.Compile(new Fields(sheet, "the sheet", Keys.Top, problems), null, AnyBoard, problems);
        string? yaml = problems.Errors > 0 ? null : YamlWriter.Write(sheet, file.Name, problems.InOrder());
        return new ImportResult(yaml, problems.InOrder());
    }
}
