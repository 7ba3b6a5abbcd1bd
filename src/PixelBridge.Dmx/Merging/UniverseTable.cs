using System.Collections.Frozen;
using PixelBridge.Dmx.ArtNet;

namespace PixelBridge.Dmx.Merging;

/// <summary>The universes that are listened to, and how. It never changes: a reload makes a new one.</summary>
public sealed class UniverseTable
{
    private readonly FrozenDictionary<int, Universe> _byNumber;
    private readonly Universe[] _all;
    private readonly bool[] _takes;

    /// <summary>Universes that <paramref name="previous"/> has are taken over, with their sources and levels.</summary>
    public UniverseTable(InputSettings settings, IEnumerable<int> numbers, int ddpChannels, UniverseTable? previous = null)
    {
        Settings = settings;
        _takes = [.. Enum.GetValues<Protocol>().Select(settings.Protocols.Contains)];
        DdpChannels = Takes(Protocol.Ddp) ? ddpChannels : 0;
        _all = [.. numbers.Distinct().Order().Select(number => previous?.Find(number) ?? new Universe(number))];
        _byNumber = _all.ToFrozenDictionary(universe => universe.Number);
        Pages = PortPages.Of(_byNumber.Keys, settings.ArtNetOffset);
    }

    public InputSettings Settings { get; }

    /// <summary>In ascending order.</summary>
    public IReadOnlyList<Universe> All => _all;

    internal ReadOnlySpan<Universe> Span => _all;

    internal int DdpChannels { get; }

    internal int[][] Pages { get; }

    internal bool Takes(Protocol protocol) => _takes[(int)protocol];

    public Universe? Find(int number) => _byNumber.TryGetValue(number, out Universe? universe) ? universe : null;
}
