using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;

namespace PixelBridge.Engine.Snapshots;

/// <param name="LastTerminated">The CID of the source that last ended its stream, as against falling silent.</param>
internal sealed record UniverseSources(
    int Number, FeedState State, bool IsOverfull, UInt128? LastTerminated, SourceStatus[] Sources);

/// <summary>One source on one universe.</summary>
internal readonly record struct SourceStream(int Universe, SourceStatus Source);

/// <summary>One source across all the universes that it sends.</summary>
internal sealed record Sender(SourceStatus Source, int[] Universes, HashSet<int> Winning, int[] SyncAddresses);

/// <summary>Who sends which patched universe, and who wins. It never changes, so any thread may keep it.</summary>
internal sealed class SourceTable
{
    private readonly Dictionary<int, UniverseSources> _byNumber;

    public SourceTable(UniverseSources[] universes)
    {
        Universes = universes;
        _byNumber = universes.ToDictionary(universe => universe.Number);
        var streams = new List<SourceStream>(universes.Length);
        foreach (UniverseSources universe in universes)
        {
            foreach (SourceStatus source in universe.Sources) streams.Add(new SourceStream(universe.Number, source));
        }
        Streams = streams;
        Senders = streams
            .GroupBy(stream => (stream.Source.Protocol, stream.Source.Id))
            .ToDictionary(sender => sender.Key, Gather);
    }

    /// <summary>In ascending order.</summary>
    public UniverseSources[] Universes { get; }

    public IReadOnlyList<SourceStream> Streams { get; }

    public IReadOnlyDictionary<(Protocol, UInt128), Sender> Senders { get; }

    public UniverseSources? Find(int number) => _byNumber.GetValueOrDefault(number);

    private static Sender Gather(IEnumerable<SourceStream> streams) => new(
        Source: streams.First().Source,
        Universes: [.. streams.Select(stream => stream.Universe)],
        Winning: [.. streams.Where(stream => stream.Source.Winning).Select(stream => stream.Universe)],
        SyncAddresses: [.. streams.Select(stream => stream.Source.SyncAddress).Where(each => each != 0).Distinct()]);
}
