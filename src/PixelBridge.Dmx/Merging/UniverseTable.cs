using System.Collections.Frozen;

namespace PixelBridge.Dmx.Merging;

/// <summary>
/// The universes that are listened to, and how. A reload makes a new one. It brings all the memory that a receiver
/// needs for it, so that swapping it in allocates nothing.
/// </summary>
public sealed class UniverseTable
{
    private readonly FrozenDictionary<int, Universe> _byNumber;
    private readonly Universe[] _all;
    private readonly int[] _numbers;
    private readonly bool[] _takes;

    /// <summary>Universes that <paramref name="previous"/> has are taken over, with their sources and levels.</summary>
    public UniverseTable(
        InputSettings settings, IEnumerable<int> numbers, int ddpChannels, UniverseTable? previous = null)
        : this(settings, numbers, new DdpMap([new DdpRun(settings.DdpOffset, ddpChannels)]), previous)
    {
    }

    internal UniverseTable(InputSettings settings, IEnumerable<int> numbers, DdpMap ddp, UniverseTable? previous)
    {
        Settings = settings;
        _takes = [.. Enum.GetValues<Protocol>().Select(settings.Takes)];
        _numbers = [.. numbers.Distinct().Order()];
        _all = [.. _numbers.Select(number => previous?.Find(number) ?? new Universe(number))];
        _byNumber = _all.ToFrozenDictionary(universe => universe.Number);
        ChangedFeeds = new LevelFeed[_all.Length + 1];
        DdpMap = Takes(Protocol.Ddp) ? ddp : DdpMap.Empty;
        DdpMemory = previous?.DdpMap.IsSameAs(DdpMap) == true ? previous.DdpMemory : new byte[2 * DdpChannels];
    }

    public InputSettings Settings { get; }

    /// <summary>In ascending order.</summary>
    public IReadOnlyList<Universe> All => _all;

    internal ReadOnlySpan<Universe> Span => _all;

    /// <summary>In ascending order. Any thread may read them.</summary>
    internal ReadOnlySpan<int> Numbers => _numbers;

    internal DdpMap DdpMap { get; }

    internal int DdpChannels => DdpMap.Channels;

    /// <summary>Room for the DDP channels as received, and again as shown.</summary>
    internal byte[] DdpMemory { get; }

    /// <summary>Room for every universe and the DDP buffer.</summary>
    internal LevelFeed[] ChangedFeeds { get; }

    public Universe? Find(int number) => _byNumber.TryGetValue(number, out Universe? universe) ? universe : null;

    internal bool Takes(Protocol protocol) => _takes[(int)protocol];
}
