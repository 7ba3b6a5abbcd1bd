namespace PixelBridge.Hardware.Probe;

/// <param name="Milliamps">The rating of each chip that answered, from the first on the strip.</param>
public sealed record ChainReply(IReadOnlyList<int> Milliamps, ReplyEnd End);
