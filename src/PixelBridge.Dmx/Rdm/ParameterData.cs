using System.Runtime.InteropServices;
using System.Text;

namespace PixelBridge.Dmx.Rdm;

/// <summary>The data of a reply, while it is put together. Numbers are high byte first.</summary>
internal sealed class ParameterData
{
    public const int LongestText = 32;

    private readonly List<byte> _bytes = [];

    public ReadOnlySpan<byte> Bytes => CollectionsMarshal.AsSpan(_bytes);

    /// <summary>As many whole characters as a text parameter holds.</summary>
    public static string Fit(string text)
    {
        Span<byte> field = stackalloc byte[LongestText + 1];
        WireText.Write(text, field);
        return WireText.Read(field);
    }

    public void Clear() => _bytes.Clear();

    public ParameterData Byte(int value)
    {
        _bytes.Add((byte)value);
        return this;
    }

    public ParameterData Flag(bool value) => Byte(value ? 1 : 0);

    public ParameterData Word(int value) => Byte(value >> 8).Byte(value);

    public void Text(string text) => _bytes.AddRange(Encoding.UTF8.GetBytes(Fit(text)));
}
