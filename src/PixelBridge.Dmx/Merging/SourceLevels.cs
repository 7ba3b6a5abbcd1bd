namespace PixelBridge.Dmx.Merging;

/// <summary>One source's levels for a universe, and the priorities that go with them.</summary>
/// <param name="memory">Its share may hold anything until <see cref="Clear"/>.</param>
internal sealed class SourceLevels(byte[] memory, int start)
{
    public const int Bytes = 2 * Universe.Slots;

    public bool HasLevels { get; private set; }

    /// <summary>Start code 0xDD is in force.</summary>
    public bool PerAddress { get; set; }

    public int Priority { get; private set; }

    public ReadOnlySpan<byte> Levels => Slots[..Universe.Slots];

    private Span<byte> Slots => memory.AsSpan(start, Bytes);

    private Span<byte> SlotRanks => Slots[Universe.Slots..];

    public void Clear()
    {
        HasLevels = false;
        PerAddress = false;
        Slots[..Universe.Slots].Clear();
    }

    /// <param name="keepsRest">The slots past a short frame stay as they were. Otherwise they are zero.</param>
    public void SetLevels(ReadOnlySpan<byte> slots, int priority, bool keepsRest)
    {
        slots.CopyTo(Slots);
        if (!keepsRest) Slots[slots.Length..Universe.Slots].Clear();
        HasLevels = true;
        Priority = priority;
    }

    public void SetPriorities(ReadOnlySpan<byte> priorities)
    {
        Span<byte> ranks = SlotRanks;
        ranks.Clear();
        for (int slot = 0; slot < priorities.Length; slot++)
        {
            int priority = Math.Min((int)priorities[slot], InputSettings.HighestPriority);
            if (priority > 0) ranks[slot] = (byte)(priority + 1);
        }
        PerAddress = true;
    }

    /// <summary>Beside per-address priorities, where 0 means "not driven", a packet priority of 0 is 1.</summary>
    public ReadOnlySpan<byte> Ranks(Span<byte> scratch, bool besidePerAddress)
    {
        if (PerAddress) return SlotRanks;
        scratch.Fill((byte)(Math.Max(Priority, besidePerAddress ? 1 : 0) + 1));
        return scratch;
    }

    public void CopyFrom(SourceLevels other)
    {
        other.Slots[..(other.PerAddress ? Bytes : Universe.Slots)].CopyTo(Slots);
        HasLevels = other.HasLevels;
        PerAddress = other.PerAddress;
        Priority = other.Priority;
    }
}
