using System.Globalization;
using System.Text;
using ExcelDataReader;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Import;

/// <summary>Reads an .xlsx file's visible worksheets as text, much as a spreadsheet would save them.</summary>
internal sealed class Workbook(Place start)
{
    private const int MostWorksheets = 50;

    // Formatting alone can make a worksheet a million rows long.
    private const long MostCellsWithBlanks = 20_000_000;

    private long _cells;

    /// <summary>A zip file, or Office's older container, which also holds a workbook that has a password.</summary>
    public static bool IsWorkbook(PatchFile file) =>
        file.Content is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>At least one, or else null.</summary>
    public static List<Worksheet>? Read(PatchFile file, ProblemList problems)
    {
        var start = new Place(file.Name, 1, 1);
        try
        {
            new WorkbookCheck(start).Run(file.Content);
            return new Workbook(start).ReadWorksheets(file.Content);
        }
        catch (ImportException e)
        {
            problems.Error(e.Place, e.Message, e.Remedy);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // The library throws whatever a damaged part leads it into.
            problems.Error(start, "the workbook is damaged or cut short", "open it in a spreadsheet and save it again");
        }
        return null;
    }

    private static string TextOf(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => reader.GetCellError(column) is { } error ? $"'#{error}!" : "",
        string text => TextDecoder.Tidy(text).Replace('\n', ' '),
        bool isTrue => isTrue ? "TRUE" : "FALSE",
        double number => TextOf(number, reader.GetNumberFormatString(column) ?? ""),

        // This is what a spreadsheet makes of 0:0:1 and of 1/1. The sheet's reader refuses both as addresses.
        DateTime { Year: < 1901 } time => $"the time {time:H:mm:ss}",
        DateTime date => $"{date:yyyy-MM-dd}",
        DateTimeOffset date => $"{date:yyyy-MM-dd}",
        var other => $"the time {other}",
    };

    // A format may show 0.8 as 80%, or keep the zeros of the address 1.100. It never rounds here.
    private static string TextOf(double number, string format)
    {
        if (format.EndsWith('%') && !format.EndsWith(@"\%", StringComparison.Ordinal)) return $"{number * 100:G15}%";
        string text = number.ToString("G15", CultureInfo.InvariantCulture);
        bool keepsZeros = format.EndsWith("0.000", StringComparison.Ordinal) && text.Contains('.');
        return keepsZeros ? text.PadRight(text.IndexOf('.') + 4, '0') : text;
    }

    private static string Quoted(string cell) =>
        cell.AsSpan().ContainsAny("\t\",;|") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;

    private List<Worksheet> ReadWorksheets(byte[] content)
    {
        // The library's settings ask for Windows-1252 as they are made.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(content));
        if (reader.ResultsCount > MostWorksheets) throw TooLarge("the workbook", $"{MostWorksheets} worksheets");

        List<Worksheet> worksheets = [];
        do
        {
            if (reader.VisibleState is "visible" or null && reader.FieldCount > 0) worksheets.Add(ReadRows(reader));
        }
        while (reader.NextResult());
        if (worksheets.Count > 0) return worksheets;
        throw new ImportException(start, "the workbook shows no worksheet with anything in it", "unhide the patch");
    }

    private Worksheet ReadRows(IExcelDataReader reader)
    {
        string title = $"the worksheet {Quote(reader.Name ?? "")}";
        if (reader.FieldCount > Limits.Columns) throw TooLarge(title, $"{Limits.Columns} columns");
        _cells += (long)reader.RowCount * reader.FieldCount;
        if (_cells > MostCellsWithBlanks) throw TooLarge(title, $"{MostCellsWithBlanks} cells, blank ones included");

        var text = new StringBuilder();
        var hidden = new HashSet<int>();
        var cells = new string[reader.FieldCount];
        int lines = 1;
        for (int number = 1; number <= reader.RowCount && reader.Read(); number++)
        {
            for (int column = 0; column < cells.Length; column++) cells[column] = TextOf(reader, column);
            if (Array.TrueForAll(cells, cell => cell.Length == 0)) continue;
            if (reader.RowHeight == 0) hidden.Add(number);
            text.Append('\n', number - lines).AppendJoin('\t', cells.Select(Quoted));
            lines = number;
            if (text.Length > Limits.FileBytes) throw TooLarge(title, "1 MB of text");
        }
        return new Worksheet(reader.Name ?? "", $"{text}") { HiddenRows = hidden, Merged = reader.MergeCells ?? [] };
    }

    private ImportException TooLarge(string what, string limit) => WorkbookCheck.TooLarge(start, what, limit);
}
