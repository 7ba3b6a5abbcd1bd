namespace PixelBridge.Setup.Verifying.Captures;

/// <summary>The cells of one line, without their quotes and padding.</summary>
internal ref struct CsvCells(ReadOnlySpan<char> line, char separator)
{
    private ReadOnlySpan<char> _rest = line;

    /// <summary>Whether only empty cells are left.</summary>
    public readonly bool AreDone => !_rest.ContainsAnyExcept(separator, ' ', '"');

    /// <summary>A spreadsheet may have saved the file with semicolons or tabs.</summary>
    public static char SeparatorOf(ReadOnlySpan<char> line)
    {
        int at = line.IndexOfAny(",;\t|");
        return at < 0 ? ',' : line[at];
    }

    /// <summary>Empty after the last.</summary>
    public ReadOnlySpan<char> Next()
    {
        _rest = _rest.TrimStart(' ');
        int quoted = _rest.StartsWith('"') ? _rest[1..].IndexOf('"') + 1 : 0;
        int length = _rest[quoted..].IndexOf(separator);
        ReadOnlySpan<char> cell = length < 0 ? _rest : _rest[..(quoted + length)];
        _rest = _rest[Math.Min(cell.Length + 1, _rest.Length)..];
        return cell.Trim().Trim('"');
    }

    public string[] Rest()
    {
        List<string> cells = [];
        while (!AreDone) cells.Add(Next().ToString());
        return [.. cells];
    }
}
