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

    private static bool IsPrintable(char letter) => !char.IsControl(letter) && letter is not ('\u2028' or '\u2029');
}
