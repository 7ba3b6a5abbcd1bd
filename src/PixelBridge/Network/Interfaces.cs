using System.Collections.Frozen;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;

namespace PixelBridge.Network;

/// <summary>
/// The interfaces as they come, go and change address, with the multicast groups joined on those in use. Each group is
/// joined by interface, so no route is needed. One thread at a time may refresh it, and any may read it.
/// </summary>
internal sealed class Interfaces(ILogger log) : IDisposable
{
    private readonly Dictionary<(int Index, UdpPort Port), Memberships> _memberships = [];
    private readonly HashSet<int> _refused = [];
    private readonly LinkWatch _watch = new();
    private Link[] _all = [];
    private volatile Link[] _inUse = [];
    private volatile string? _only;
    private volatile string? _absent;
    private volatile int[]? _admitted;
    private volatile int[]? _up;
    private volatile int _justCameUp;

    /// <summary>The interfaces that are listened on.</summary>
    public Link[] InUse => _inUse;

    /// <summary>The interface that was asked for; null for all.</summary>
    public string? Only => _only;

    /// <summary>The interface that was asked for, while there is none of that name or address.</summary>
    public string? Absent => _absent;

    /// <summary>For each packet, on the show's threads.</summary>
    public bool Admits(int index) => _admitted is not { } admitted || index == 0 || admitted.Contains(index);

    /// <summary>For each packet, on the show's threads: true for the first from one that was down or unknown.</summary>
    public bool HasJustComeUp(int index)
    {
        if (index == 0 || index == _justCameUp || _up is not { } up || up.Contains(index)) return false;
        _justCameUp = index;
        return true;
    }

    /// <summary>As they were at the last refresh.</summary>
    /// <param name="wanted">An interface's name or address; null for all.</param>
    public Link[] Called(string? wanted) => [.. _all.Where(link => wanted is null || link.IsCalled(wanted))];

    /// <param name="wanted">An interface's name or address; null for all.</param>
    public void Refresh(string? wanted)
    {
        Link[] all = _watch.All();
        if (all.Length == 0) return;

        _all = all;
        _only = wanted;
        Link[] inUse = Called(wanted);
        _admitted = wanted is null ? null : [.. inUse.Select(link => link.Index)];
        _up = [.. all.Where(link => link.IsUp).Select(link => link.Index)];
        if (_up.Contains(_justCameUp)) _justCameUp = 0;
        ReportAbsent(inUse.Length == 0 ? wanted : null, all);

        Leave(key => !IsAsBefore(key.Index, inUse));
        _inUse = inUse;
    }

    /// <summary>Makes each interface in use that has an sACN port a member of just these groups.</summary>
    /// <param name="canBeFound">With any port it is also a member of the search's group.</param>
    public void Join(IReadOnlySet<int> groups, bool canBeFound, UdpPort[] ports)
    {
        Leave(key => !ports.Contains(key.Port));
        foreach (Link link in InUse.Where(link => link.HasMulticast && link.Index > 0))
            Join(link, groups, canBeFound, ports.Where(port => port.Binding.Covers(link)));
    }

    public void Dispose()
    {
        Leave(_ => true);
        _watch.Dispose();
    }

    private void Leave(Func<(int Index, UdpPort Port), bool> isOver)
    {
        foreach (var (key, memberships) in _memberships.Where(each => isOver(each.Key)).ToArray())
        {
            _memberships.Remove(key);
            memberships.Dispose();
        }
    }

    // With a new address the groups are joined afresh, so that a snooping switch hears of them before its next query.
    private bool IsAsBefore(int index, Link[] links)
    {
        if (Array.Find(links, link => link.Index == index) is not { } link) return false;
        Link? before = Array.Find(InUse, each => each.Index == index);
        return !link.IPv4.Any() || before?.IPv4.Intersect(link.IPv4).Any() == true;
    }

    private void Join(Link link, IReadOnlySet<int> groups, bool canBeFound, IEnumerable<UdpPort> ports)
    {
        try
        {
            foreach (UdpPort port in ports)
            {
                bool ipv6 = port.Binding.IsIPv6;
                if (ipv6 && !link.HasIPv6) continue;
                var key = (link.Index, port);
                if (!_memberships.ContainsKey(key)) _memberships[key] = new Memberships(link.Index, ipv6, port.Socket);
                IReadOnlySet<int> universes = port.Protocol == Protocol.Sacn ? groups : FrozenSet<int>.Empty;
                _memberships[key].Follow(universes, withSearch: canBeFound && !ipv6);
            }
            _refused.Remove(link.Index);
        }
        catch (SocketException e)
        {
            if (!_refused.Add(link.Index)) return;
            log.Warning(
                $"Multicast cannot be joined on {link.Name} ({e.Message}); " +
                "unicast still works there, and joining is retried.");
        }
    }

    private void ReportAbsent(string? absent, Link[] all)
    {
        if (absent is not null && _absent is null)
        {
            string names = string.Join(", ", all.Select(link => link.Name));
            log.Warning($"There is no interface '{absent}', only {names}; nothing is received until it appears.");
        }
        _absent = absent;
    }
}
