using PixelBridge.Pixels.Boards;

namespace PixelBridge.Patching;

/// <summary>
/// The hardware to judge a patch by. With a <c>Node</c>, only that node is known to be this board; others may be any.
/// </summary>
public sealed record Target(Board Board, string? Node = null)
{
    /// <summary>An output that dark pixels at its end are to make this long.</summary>
    internal (string Output, int Pixels)? Lengthened { get; init; }
}
