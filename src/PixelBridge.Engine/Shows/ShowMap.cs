using PixelBridge.Dmx.Merging;
using PixelBridge.Dmx.Sacn;
using PixelBridge.Engine.Fseq;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Engine.Shows;

/// <summary>Neighbouring slots of one universe, and where a stored frame has them.</summary>
/// <param name="First">The first slot, as <see cref="ShowMap.PlaceOf"/> counts.</param>
internal readonly record struct ShowRun(int First, int Count, int Offset)
{
    public int End => First + Count;
}

/// <summary>Where a show's channels land in the universes. It never changes.</summary>
internal sealed class ShowMap
{
    // In ascending order, and none overlaps another.
    private readonly ShowRun[] _runs;

    private ShowMap(IEnumerable<ShowRun> runs) => _runs = [.. runs];

    public IEnumerable<int> Universes => _runs.Select(run => run.First / Universe.Slots).Distinct();

    /// <summary>Counts slots from 0, on through the universes.</summary>
    public static int PlaceOf(Address address) => address.Universe * Universe.Slots + address.Slot - 1;

    /// <summary>Whole universes, end to end, as in a recording.</summary>
    public static ShowMap Of(int[] universes) => new(universes.Select(
        (universe, index) => new ShowRun(universe * Universe.Slots, Universe.Slots, index * Universe.Slots)));

    /// <param name="entry">It counts for nothing if the file names its own universes.</param>
    public static ShowMap Of(FseqHeader header, ShowPlan entry) =>
        header.Universes is { } own ? Of(own) : new ShowMap(RunsOf(header.Ranges, entry));

    /// <summary>The runs that have any of these slots. The first and the last may have others too.</summary>
    public ReadOnlySpan<ShowRun> Touching(int first, int count)
    {
        int from = 0;
        int to = _runs.Length;
        while (from < to)
        {
            int middle = (from + to) / 2;
            if (_runs[middle].End <= first) from = middle + 1;
            else to = middle;
        }
        while (to < _runs.Length && _runs[to].First < first + count) to++;
        return _runs.AsSpan(from..to);
    }

    /// <summary>For a map of whole universes: puts slots of one into a frame, if it has that universe.</summary>
    public void Store(int first, ReadOnlySpan<byte> levels, Span<byte> frame)
    {
        if (Touching(first, 1) is [var run]) levels.CopyTo(frame[(run.Offset + first - run.First)..]);
    }

    /// <summary>Whether it has a channel for any of the output's pixels.</summary>
    public bool Feeds(OutputPlan output) => output.Segments
        .SelectMany(segment => segment.Channels.Runs)
        .Any(run => !Touching(PlaceOf(run.First), run.Count).IsEmpty);

    private static IEnumerable<ShowRun> RunsOf(FseqRange[] ranges, ShowPlan entry)
    {
        int size = entry.UniverseSize;
        int inFirst = Math.Max(0, size - entry.Address.Slot + 1);
        int channel = entry.FirstChannel - 1;
        foreach (var (range, offset) in WithOffsets(ranges).OrderBy(each => each.Range.Start))
        {
            channel = Math.Max(channel, range.Start);
            while (channel < range.Start + range.Count)
            {
                // Counted as if the first universe were filled from its start.
                int counted = channel - (entry.FirstChannel - 1) + size - inFirst;
                var address = new Address(entry.Address.Universe + counted / size, counted % size + 1);
                if (address.Universe > SacnPacket.LastUniverse) yield break;
                int count = Math.Min(size - counted % size, range.Start + range.Count - channel);
                yield return new ShowRun(PlaceOf(address), count, offset + channel - range.Start);
                channel += count;
            }
        }
    }

    private static IEnumerable<(FseqRange Range, int Offset)> WithOffsets(FseqRange[] ranges)
    {
        int offset = 0;
        foreach (FseqRange range in ranges)
        {
            yield return (range, offset);
            offset += range.Count;
        }
    }
}
