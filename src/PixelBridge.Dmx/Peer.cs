using System.Buffers.Binary;
using System.Net;

namespace PixelBridge.Dmx;

/// <summary>A sender's IP address as a value, so that noting it allocates nothing.</summary>
/// <param name="Bits">IPv4 is held as ::ffff:a.b.c.d.</param>
public readonly record struct Peer(UInt128 Bits)
{
    internal bool IsIPv4 => Bits >> 32 == 0xFFFF;

    /// <summary>From 4 or 16 bytes in network order.</summary>
    public static Peer Of(ReadOnlySpan<byte> address) =>
        new(address.Length == 4
            ? 0xFFFF_0000_0000UL | BinaryPrimitives.ReadUInt32BigEndian(address)
            : BinaryPrimitives.ReadUInt128BigEndian(address));

    public IPAddress ToAddress()
    {
        Span<byte> bytes = stackalloc byte[16];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, Bits);
        return new IPAddress(IsIPv4 ? bytes[12..] : bytes);
    }

    public override string ToString() => ToAddress().ToString();
}
