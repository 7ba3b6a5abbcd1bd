using PixelBridge.Dmx;

namespace PixelBridge.Network;

/// <summary>Where a packet came from.</summary>
/// <param name="Protocol">Whose port it came to.</param>
/// <param name="Port">The sender's, to which an answer goes.</param>
/// <param name="InterfaceIndex">0 where the system does not say.</param>
/// <param name="IsToGroup">It came by IPv4 multicast, or the system does not say.</param>
internal readonly record struct Origin(
    Protocol Protocol, Peer Sender, int Port, int InterfaceIndex, bool IsToGroup = false);
