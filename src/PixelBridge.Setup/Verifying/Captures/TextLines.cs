namespace PixelBridge.Setup.Verifying.Captures;

/// <summary>The lines of a text that are not blank, trimmed, from one buffer of fixed size.</summary>
internal sealed class TextLines(TextReader text)
{
    private const int LongestLine = 1 << 16;

    private readonly char[] _buffer = new char[LongestLine];
    private Range _current;
    private int _next;
    private int _filled;
    private bool _followsReturn;
    private long _number;

    /// <summary>Empty at the end.</summary>
    public ReadOnlySpan<char> Current => _buffer.AsSpan(_current).Trim();

    /// <summary>The text ends in this line, with no line break.</summary>
    public bool IsUnended { get; private set; }

    public bool MoveNext()
    {
        while (TakeLine())
        {
            if (!Current.IsEmpty) return true;
        }
        _current = default;
        return false;
    }

    /// <summary>A refusal that names the line.</summary>
    public CaptureException Refuse(string cause, string remedy = CaptureException.SaveAgain) =>
        new($"line {_number}: {cause}", remedy);

    private bool TakeLine()
    {
        int length = _buffer.AsSpan(_next.._filled).IndexOfAny('\r', '\n');
        if (length < 0)
        {
            Refill();
            if (_filled == 0) return false;
            length = _buffer.AsSpan(0, _filled).IndexOfAny('\r', '\n');
            if (length < 0) length = _filled;
        }

        int end = _next + length;
        char ending = end < _filled ? _buffer[end] : '\0';
        bool endsWindowsLine = _followsReturn && length == 0 && ending == '\n';
        if (!endsWindowsLine) _number++;
        if (length == LongestLine)
            throw Refuse($"it is over {LongestLine:N0} characters long", "give a sigrok .sr, a VCD or a CSV file");
        IsUnended = end == _filled;
        _followsReturn = ending == '\r';
        _current = _next..end;
        _next = Math.Min(end + 1, _filled);
        return true;
    }

    private void Refill()
    {
        _buffer.AsSpan(_next.._filled).CopyTo(_buffer);
        _filled -= _next;
        _next = 0;
        _filled += text.ReadBlock(_buffer.AsSpan(_filled));
    }
}
