using PixelBridge.Patching.Plans;

namespace PixelBridge.Patching.Import;

/// <summary>Neighbouring channels, counted from 0, that universes of one size fill in turn.</summary>
internal sealed record ChannelBlock(int Start, int Length, int Universe, int Size)
{
    /// <summary>What xLights and Falcon Player put in a universe, unless they are told otherwise.</summary>
    public const int UsualSize = 510;

    public int End => Start + Length;

    /// <summary>That of its first channel.</summary>
    public int FirstSlot { get; init; } = 1;

    /// <summary>The DDP byte of its first channel; null if DDP does not fill it.</summary>
    public int? FirstByte { get; init; }

    /// <summary>Only DDP fills it. Nothing sends its universes, but a segment needs an address.</summary>
    public bool IsSpare { get; init; }

    public int LastUniverse => AddressOf(End - 1).Universe;

    public Address AddressOf(int channel)
    {
        var (universes, slots) = Math.DivRem(channel - Start + FirstSlot - 1, Size);
        return new Address(Universe + universes, slots + 1);
    }

    public int? ByteOf(int channel) => FirstByte + channel - Start;
}

/// <summary>The one long row of channels of xLights or Falcon Player, as far as one controller receives it.</summary>
/// <param name="blocks">In order, and with no channel in two of them.</param>
internal sealed class ChannelRow(IReadOnlyList<ChannelBlock> blocks)
{
    private readonly int[] _starts = [.. blocks.Select(block => block.Start)];

    /// <summary>Null if nothing fills the channel.</summary>
    public ChannelBlock? Find(int channel)
    {
        int index = NextAfter(channel) - 1;
        return index >= 0 && channel < blocks[index].End ? blocks[index] : null;
    }

    /// <summary>How many of these channels one segment can take, or else how many in a row nothing fills.</summary>
    public int FollowingOn(int channel, int count)
    {
        if (Find(channel) is not { } first)
        {
            int next = NextAfter(channel);
            return next < blocks.Count ? Math.Min(count, blocks[next].Start - channel) : count;
        }

        var span = new ChannelSpan(first.AddressOf(channel), count, 1, Packing.Continuous, first.Size);
        foreach (ChannelRun run in span.Runs)
        {
            int at = channel + run.Offset;
            if (Find(at) is not { } block || block.AddressOf(at) != run.First) return run.Offset;
            if (block.IsSpare != first.IsSpare || block.ByteOf(at) != first.ByteOf(at)) return run.Offset;
            int room = Math.Min(block.Size - run.First.Slot + 1, block.End - at);
            if (room < run.Count) return run.Offset + room;
        }
        return count;
    }

    private int NextAfter(int channel)
    {
        int index = Array.BinarySearch(_starts, channel);
        return index >= 0 ? index + 1 : ~index;
    }
}
