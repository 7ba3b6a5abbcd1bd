using System.Net;

namespace PixelBridge.Network;

/// <summary>
/// Asks for every PixelBridge. It goes to the protocols' own ports, so that a running node opens none for it, but to a
/// group that nothing else joins, since many WLED releases take whatever comes to DDP's port for a frame.
/// </summary>
internal static class SearchPacket
{
    public static IPAddress Group { get; } = IPAddress.Parse("239.192.80.66");

    public static ReadOnlySpan<byte> Bytes => "PixelBridge find 1"u8;

    /// <summary>By unicast it is no search, so that nothing beyond a router can ask.</summary>
    public static bool Is(ReadOnlySpan<byte> packet, in Origin from) => from.IsToGroup && packet.StartsWith(Bytes);
}
