using System.Runtime.InteropServices;

namespace PixelBridge.Dmx;

/// <summary>The 64 bytes of an sACN name as a value, so that noting or comparing it allocates nothing.</summary>
internal readonly record struct SourceName(UInt128 First, UInt128 Second, UInt128 Third, UInt128 Fourth)
{
    public static SourceName Of(ReadOnlySpan<byte> field)
    {
        SourceName name = default;
        field.CopyTo(MemoryMarshal.AsBytes(new Span<SourceName>(ref name)));
        return name;
    }

    public override string ToString() => WireText.Read(MemoryMarshal.AsBytes(new ReadOnlySpan<SourceName>(in this)));
}
