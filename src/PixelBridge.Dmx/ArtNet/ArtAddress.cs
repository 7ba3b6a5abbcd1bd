namespace PixelBridge.Dmx.ArtNet;

/// <summary>What a controller wants changed on one page of the node.</summary>
/// <param name="BindIndex">From 1.</param>
/// <param name="ShortName">Empty to keep it, as is the long one.</param>
internal sealed record ArtAddress(int BindIndex, string ShortName, string LongName, byte Command)
{
    private const byte IndicatorsNormal = 0x02;
    private const byte IndicatorsOff = 0x03;
    private const byte IndicatorsLocate = 0x04;
    private const byte ProgramBit = 0x80;

    private byte NetSwitch { get; init; }

    private byte SubSwitch { get; init; }

    private byte[] PortSwitches { get; init; } = [];

    /// <summary>Null if it says nothing about that.</summary>
    public bool? Locates => Command switch
    {
        IndicatorsLocate => true,
        IndicatorsNormal or IndicatorsOff => false,
        _ => null,
    };

    /// <summary>Null for any other packet.</summary>
    public static ArtAddress? Read(ReadOnlySpan<byte> bytes)
    {
        DropReason reason = ArtNetPacket.Read(bytes, out ArtNetPacket packet);
        if (reason != DropReason.None || packet.Opcode != Opcode.Address) return null;
        return new ArtAddress(packet.BindIndex, WireText.Read(bytes[14..32]), WireText.Read(bytes[32..96]), bytes[106])
        {
            NetSwitch = bytes[12],
            SubSwitch = bytes[104],
            PortSwitches = [.. bytes[100..104]],
        };
    }

    /// <summary>The port-address that a port of the page is to have.</summary>
    /// <param name="port">From 0.</param>
    public int PortAddressOf(int port, int present) =>
        Part(NetSwitch, present >> 8, mask: 0x7F) << 8 |
        Part(SubSwitch, present >> 4, mask: 0x0F) << 4 |
        Part(PortSwitches[port], present, mask: 0x0F);

    // Zero means "back to the node's own setting", and that is the patch. So a zero-filled packet changes nothing.
    private static int Part(byte given, int present, int mask) => ((given & ProgramBit) == 0 ? present : given) & mask;
}
