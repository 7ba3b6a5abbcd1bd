using PixelBridge.Dmx;

namespace PixelBridge.Network;

/// <summary>Where a packet came from.</summary>
/// <param name="InterfaceIndex">0 where the system does not say.</param>
/// <param name="IsToGroup">It came by IPv4 multicast, or the system does not say.</param>
internal readonly record struct Origin(Peer Sender, int Port, int InterfaceIndex, bool IsToGroup = false);
