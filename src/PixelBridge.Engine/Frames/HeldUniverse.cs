using PixelBridge.Dmx.Merging;

namespace PixelBridge.Engine.Frames;

internal sealed class HeldUniverse(Universe universe) : HeldFeed
{
    // The levels, then the ranks.
    private readonly byte[] _slots = new byte[2 * Universe.Slots];

    public ReadOnlySpan<byte> Levels => _slots.AsSpan(0, Universe.Slots);

    public void Update()
    {
        if (!TakeState(universe)) return;
        universe.Levels.CopyTo(_slots);
        universe.Ranks.CopyTo(_slots.AsSpan(Universe.Slots));
    }

    /// <summary>False if any of these slots, counted from 0, has no source.</summary>
    public bool Drives(int slot, int count = 1) => !_slots.AsSpan(Universe.Slots + slot, count).Contains((byte)0);

    /// <summary>
    /// For a slot that is not driven: since when, or null if it never was. The time needs no copy, since it stands
    /// until the slot has been driven again, and that makes a new frame.
    /// </summary>
    public TimeSpan? ReleasedAt(int slot) => universe.ReleasedAt(slot);
}
