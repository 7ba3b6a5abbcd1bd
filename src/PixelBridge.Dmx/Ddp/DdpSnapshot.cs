using PixelBridge.Dmx.Merging;

namespace PixelBridge.Dmx.Ddp;

/// <param name="Refused">Another sender that has lately been turned away.</param>
/// <param name="IsFrozen">The sender goes on, but its pushes have stopped.</param>
/// <param name="Rgb">The channels that the sender says are RGB.</param>
/// <param name="Rgbw">Those that it says are RGBW.</param>
internal readonly record struct DdpSnapshot(
    FeedState State, Peer Sender, Peer? Refused, bool IsFrozen, ByteRange Rgb, ByteRange Rgbw);
