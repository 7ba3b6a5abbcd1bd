using System.Text;
using System.Text.Unicode;

namespace PixelBridge.Dmx;

/// <summary>Names in fixed-size packet fields.</summary>
internal static class WireText
{
    /// <summary>
    /// Neither the NUL nor valid UTF-8 is relied on. Control characters become spaces, so that a name cannot forge a
    /// line of the log.
    /// </summary>
    public static string Read(ReadOnlySpan<byte> field)
    {
        int end = field.IndexOf((byte)0);
        string text = Encoding.UTF8.GetString(end < 0 ? field : field[..end]);
        return string.Concat(text.Select(letter => IsPrintable(letter) ? letter : ' ')).Trim();
    }

    /// <summary>As many whole characters as fit before a closing NUL.</summary>
    public static void Write(string text, Span<byte> field)
    {
        field.Clear();
        Utf8.FromUtf16(text, field[..^1], out _, out _);
    }

    /// <summary>A name that is too long keeps its last word, since that is what tells nodes apart.</summary>
    public static void WriteName(string name, Span<byte> field)
    {
        int room = field.Length - 1;
        int lastSpace = Math.Max(0, name.LastIndexOf(' '));
        string start = name[..lastSpace];
        string end = name[lastSpace..];
        while (start.Length > 0 && Encoding.UTF8.GetByteCount(start + end) > room)
            start = start[..^(char.IsLowSurrogate(start[^1]) ? 2 : 1)].TrimEnd();
        if (start.Length == 0) end = end.TrimStart();
        while (Encoding.UTF8.GetByteCount(end) > room) end = end[(char.IsHighSurrogate(end[0]) ? 2 : 1)..];
        Write(start + end, field);
    }

    private static bool IsPrintable(char letter) => !char.IsControl(letter) && letter is not ('\u2028' or '\u2029');
}
