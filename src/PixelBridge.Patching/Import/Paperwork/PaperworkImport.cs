using PixelBridge.Patching.Config;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Patching.Sheets;
using PixelBridge.Pixels.Boards;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Import;

/// <summary>
/// Turns a sheet or a workbook into a YAML patch. The rows of a desk's or a designer's paperwork are first filled out
/// to those of a sheet that would run, and are then read like any other.
/// </summary>
internal static class PaperworkImport
{
    private static readonly Target AnyBoard = new(Board.Any);

    internal static ImportResult Read(PatchFile file)
    {
        var problems = new ProblemList();
        Mapping? patch = ChooseWorksheet(file, problems) is { } worksheet ? Read(file.Name, worksheet, problems) : null;
        if (patch is null) return new ImportResult(null, problems.InOrder());
        PatchLoader.Compile(new Fields(patch, "the sheet", Keys.Top, problems), null, AnyBoard, problems);
        string? yaml = problems.Errors > 0 ? null : YamlWriter.Write(patch, file.Name, problems.InOrder());
        return new ImportResult(yaml, problems.InOrder());
    }

    private static Mapping? Read(string file, Worksheet worksheet, ProblemList problems)
    {
        if (SheetText.Read(file, worksheet.Text, PaperColumns.Known, problems) is not { } sheet) return null;
        var columns = new PaperColumns(file, sheet, problems);
        if (!columns.IsComplete) return null;

        Headings headings = columns.Headings;
        List<PaperRow> rows =
            [.. new SegmentRows(sheet, headings, problems).Read().Select(row => new PaperRow(row, columns, problems))];
        worksheet.Complete(rows, columns);
        new PaperAddresses(columns).Tidy(rows);
        PaperWiring.TakeControllers(rows);
        PaperWiring.TakeDirections(rows);
        PaperMatrices.TakeFromPixels(rows);
        rows = new PaperPixels(sheet, columns).Count(rows);
        PaperMatrices.TakeFromWords(rows, columns);
        if (!PaperWiring.FillIn(rows, columns)) return null;
        return new SheetReader(sheet, headings, problems).ReadAndCompare(rows.Select(row => row.ToSheetRow()));
    }

    private static Worksheet? ChooseWorksheet(PatchFile file, ProblemList problems)
    {
        if (!Workbook.IsWorkbook(file))
            return TextDecoder.Read(file, problems) is { } text ? new Worksheet("", EosExport.Channels(text)) : null;
        if (Workbook.Read(file, problems) is not { } worksheets) return null;

        // If none will do, the mistakes to show are those of the likeliest.
        var fitness = worksheets.Select(each => (Worksheet: each, Rank: RankOf(each))).ToList();
        Worksheet chosen = fitness.MaxBy(each => each.Rank).Worksheet;
        var start = new Place(file.Name, 1, 1);
        const string Remedy = "to import another, hide those before it";
        if (worksheets.Count > 1) problems.Note(start, $"the worksheet {Quote(chosen.Name)} is read", Remedy);
        foreach (var (other, _) in fitness.Where(each => each.Rank > 0 && each.Worksheet != chosen))
        {
            string found = $"the worksheet {Quote(other.Name)} looks like a patch too, but is not read";
            problems.Warning(start, found, "copy its rows to the one that is, or import it by itself");
        }
        return chosen;
    }

    private static int RankOf(Worksheet worksheet)
    {
        var ignored = new ProblemList();
        if (SheetText.Read("", worksheet.Text, PaperColumns.Known, ignored) is not { } sheet) return 0;
        return new PaperColumns("", sheet, ignored).IsComplete ? 2 : 1;
    }
}
