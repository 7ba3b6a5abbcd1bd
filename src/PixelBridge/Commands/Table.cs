using PixelBridge.Patching;

namespace PixelBridge.Commands;

internal static class Table
{
    /// <summary>Writes rows with their columns lined up.</summary>
    public static void Write(TextWriter output, string indent, IReadOnlyList<string[]> rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (string[] row in rows)
        {
            IEnumerable<string> cells = row.Select((cell, column) => Phrases.Printable(cell).PadRight(widths[column]));
            output.WriteLine(indent + string.Join("  ", cells).TrimEnd());
        }
    }
}
