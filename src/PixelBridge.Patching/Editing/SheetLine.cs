namespace PixelBridge.Patching.Editing;

/// <summary>A row of a sheet with each cell as it is written, spaces and quotes included.</summary>
/// <param name="number">From 1, or 0 for a new row.</param>
internal sealed class SheetLine(int number, List<string> cells, string end)
{
    public int Number => number;

    public List<string> Cells => cells;

    /// <summary>Empty on a last row that has no line end.</summary>
    public string End => end;

    /// <summary>The output that it was a segment of, if any.</summary>
    public SheetOutput? Output { get; set; }

    public string this[int column] => column >= 0 && column < cells.Count ? cells[column] : "";
}

/// <summary>An output as it was before the edits.</summary>
/// <param name="Cells">Its own values, by their columns' keys.</param>
internal sealed record SheetOutput(IReadOnlyList<SheetLine> Rows, Dictionary<string, string> Cells);
