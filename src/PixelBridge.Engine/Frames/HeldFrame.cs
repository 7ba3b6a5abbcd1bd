using PixelBridge.Dmx;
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
    private readonly Dictionary<Universe, HeldUniverse> _copies;

    /// <param name="previous">The device's frame before a reload. Its copies are used on, so no frame is torn.</param>
    public HeldFrame(Universe[] universes, DdpBuffer ddp, DdpMap ddpMap, ByteRange ddpSpan, HeldFrame? previous)
    {
        _universes = [.. universes.Select(each => previous?._copies.GetValueOrDefault(each) ?? new HeldUniverse(each))];
        _copies = universes.Zip(_universes).ToDictionary();
        DdpMap = ddpMap;
        bool hasSameBytes = previous?.Ddp.Span == ddpSpan && previous.DdpMap.IsSameAs(ddpMap);
        Ddp = hasSameBytes ? previous!.Ddp : new HeldDdp(ddp, ddpSpan);
    }

    public HeldDdp Ddp { get; }

    public DdpMap DdpMap { get; }

    /// <summary>Every universe has had levels.</summary>
    public bool IsFull => Array.TrueForAll(_universes, universe => universe.State != FeedState.Silent);

    public HeldUniverse CopyOf(Universe universe) => _copies[universe];

    public void Update(ReadOnlySpan<int> indexes)
    {
        foreach (int index in indexes) _universes[index].Update();
    }

    /// <param name="onlyNew">Leaves alone the copies that hold a frame already.</param>
    public void UpdateAll(bool onlyNew)
    {
        foreach (HeldUniverse universe in _universes)
        {
            if (!onlyNew || universe.State == FeedState.Silent) universe.Update();
        }
        if (!onlyNew || Ddp.State == FeedState.Silent) Ddp.Update();
    }
}
