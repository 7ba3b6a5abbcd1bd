namespace PixelBridge.Patching.Sheets;

/// <param name="Cells">Trimmed and unquoted, up to the last that has something in it.</param>
/// <param name="Width">With the empty cells at its end.</param>
/// <param name="IsCommentedOut">It starts with a # that is neither guarded nor a number sign.</param>
internal sealed record SheetRow(int Number, string[] Cells, int Width, bool IsCommentedOut)
{
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";

    public int Filled => Cells.Count(cell => cell.Length > 0);
}
