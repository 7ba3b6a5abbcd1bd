using PixelBridge.Dmx.Ddp;

namespace PixelBridge.Dmx;

/// <summary>Neighbouring DDP bytes, counted as on the wire.</summary>
internal readonly record struct DdpRun(long First, int Count)
{
    public long End => First + Count;
}

/// <summary>
/// The DDP bytes that a node uses. Its buffer holds them in the wire's order with the gaps closed, so that a far byte
/// costs no memory. A place in that buffer is a channel. It never changes.
/// </summary>
internal sealed class DdpMap
{
    // In ascending order, with a gap after each.
    private readonly (DdpRun Bytes, int Channel)[] _runs;

    /// <param name="used">In any order. They may overlap.</param>
    public DdpMap(IEnumerable<DdpRun> used)
    {
        var runs = new List<(DdpRun Bytes, int Channel)>();
        foreach (DdpRun run in used.Where(run => run.Count > 0).OrderBy(run => run.First))
        {
            if (runs.Count == 0 || run.First > runs[^1].Bytes.End) runs.Add((run with { Count = 0 }, Channels));
            var (last, channel) = runs[^1];
            int more = (int)Math.Max(0, run.End - last.End);
            runs[^1] = (last with { Count = last.Count + more }, channel);
            Channels += more;
        }
        _runs = [.. runs];
    }

    public static DdpMap Empty { get; } = new([]);

    public int Channels { get; }

    public bool IsSameAs(DdpMap other) => _runs.SequenceEqual(other._runs);

    public bool Has(DdpRun bytes) => ChannelsOf(bytes).Length == bytes.Count;

    /// <summary>The channels of those of these bytes that are used.</summary>
    public ByteRange ChannelsOf(DdpRun bytes) => new(ChannelsBefore(bytes.First), ChannelsBefore(bytes.End));

    /// <summary>The channels that have the same bytes as these did in another map.</summary>
    public ByteRange ChannelsOf(ByteRange channels, DdpMap old)
    {
        if (channels.IsEmpty) return default;
        long end = old.ByteOf(channels.End - 1) + 1;
        return new ByteRange(ChannelsBefore(old.ByteOf(channels.Start)), ChannelsBefore(end));
    }

    /// <summary>Puts those of the bytes that are used into their channels.</summary>
    public void Store(long first, ReadOnlySpan<byte> data, Span<byte> buffer)
    {
        long end = first + data.Length;
        for (int at = FirstEndingAfter(first); at < _runs.Length && _runs[at].Bytes.First < end; at++)
        {
            var (bytes, channel) = _runs[at];
            long from = Math.Max(first, bytes.First);
            int count = (int)(Math.Min(end, bytes.End) - from);
            data.Slice((int)(from - first), count).CopyTo(buffer[(channel + (int)(from - bytes.First))..]);
        }
    }

    /// <summary>Takes over what another map's buffer holds of the bytes that this one uses.</summary>
    public void Store(DdpMap old, ReadOnlySpan<byte> oldBuffer, Span<byte> buffer)
    {
        foreach (var (bytes, channel) in old._runs) Store(bytes.First, oldBuffer.Slice(channel, bytes.Count), buffer);
    }

    private int ChannelsBefore(long wireByte)
    {
        int at = FirstEndingAfter(wireByte);
        return at == _runs.Length ? Channels : _runs[at].Channel + (int)Math.Max(0, wireByte - _runs[at].Bytes.First);
    }

    private long ByteOf(int channel)
    {
        int at = _runs.Length - 1;
        while (_runs[at].Channel > channel) at--;
        return _runs[at].Bytes.First + channel - _runs[at].Channel;
    }

    private int FirstEndingAfter(long wireByte)
    {
        int from = 0;
        int to = _runs.Length;
        while (from < to)
        {
            int middle = (from + to) / 2;
            if (_runs[middle].Bytes.End <= wireByte) from = middle + 1;
            else to = middle;
        }
        return from;
    }
}
