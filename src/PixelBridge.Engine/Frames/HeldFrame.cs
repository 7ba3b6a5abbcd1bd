using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;

namespace PixelBridge.Engine.Frames;

/// <summary>
/// A copy of the newest whole frame of one device. Packets go on changing the universes while the device is busy, and
/// without the copy a slow strip would get half of two frames.
/// </summary>
internal sealed class HeldFrame
{
    private readonly HeldUniverse[] _universes;
    private readonly Dictionary<int, HeldUniverse> _byNumber;

    public HeldFrame(Universe[] universes, DdpBuffer ddp, ByteRange ddpSpan)
    {
        _universes = [.. universes.Select(universe => new HeldUniverse(universe))];
        _byNumber = universes.Select(universe => universe.Number).Zip(_universes).ToDictionary();
        Ddp = new HeldDdp(ddp, ddpSpan);
    }

    public HeldDdp Ddp { get; }

    public HeldUniverse UniverseOf(int number) => _byNumber[number];

    /// <summary>Copies whatever has changed.</summary>
    public void Update()
    {
        foreach (HeldUniverse universe in _universes) universe.Update();
        Ddp.Update();
    }
}
