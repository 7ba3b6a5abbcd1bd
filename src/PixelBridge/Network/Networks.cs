using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using PixelBridge.Running;

namespace PixelBridge.Network;

/// <summary>
/// Follows the interfaces as they come, go and change address, and keeps the multicast groups joined on those in use. Each group is
/// joined by interface, so no route is needed.
/// </summary>
internal sealed class Networks(ILogger log) : IDisposable
{
    private readonly Lock _gate = new();
    private readonly Dictionary<(int Index, Socket Receiver), Memberships> _memberships = [];
    private readonly HashSet<int> _refused = [];
    private volatile int[]? _admitted, _up;
    private volatile int _justWoke;
    private bool _reportedAbsent;

    /// <summary>The interfaces that are listened on.</summary>
    public Link[] InUse { get; private set; } = [];

    /// <summary>The interface that was asked for, while there is none of that name or address.</summary>
    public string? Absent { get; private set; }

    /// <summary>For each packet, on the show's threads.</summary>
    public bool Admits(int index) => _admitted is not { } admitted || index == 0 || admitted.Contains(index);

    /// <summary>For each packet, on the show's threads: true for the first from an interface that was down or unknown.</summary>
    public bool HasJustComeUp(int index)
    {
        if (index == 0 || index == _justWoke || _up?.Contains(index) != false) return false;
        _justWoke = index;
        return true;
    }

    /// <param name="wanted">An interface's name or address; null for all.</param>
    /// <param name="receivers">The sACN sockets.</param>
    public void Refresh(string? wanted, IReadOnlySet<int> groups, IReadOnlyList<Socket> receivers)
    {
        Link[] all = Link.All();
        if (all.Length == 0) return;
        lock (_gate)
        {
            Link[] inUse = [.. all.Where(link => wanted is null || link.IsCalled(wanted))];
            _admitted = wanted is null ? null : [.. inUse.Select(link => link.Index)];
            _up = [.. all.Where(link => link.IsUp).Select(link => link.Index)];
            if (_up.Contains(_justWoke)) _justWoke = 0;
            ReportAbsent(inUse.Length == 0 ? wanted : null, all);

            foreach (var key in _memberships.Keys.Where(key => !receivers.Contains(key.Receiver) || !Carries(key.Index, inUse)).ToArray())
            {
                _memberships.Remove(key, out Memberships? ended);
                ended!.Dispose();
            }
            InUse = inUse;
            foreach (Link link in inUse.Where(link => link.HasMulticast && link.Index > 0)) Join(link, groups, receivers);
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            foreach (Memberships memberships in _memberships.Values) memberships.Dispose();
            _memberships.Clear();
        }
    }

    // With a new address the groups are joined afresh, so that a snooping switch hears of them now and not at its next query.
    private bool Carries(int index, Link[] links) =>
        Array.Find(links, link => link.Index == index) is { } link &&
        (!link.IPv4.Any() || Array.Find(InUse, before => before.Index == index)?.IPv4.Intersect(link.IPv4).Any() == true);

    private void Join(Link link, IReadOnlySet<int> groups, IReadOnlyList<Socket> receivers)
    {
        try
        {
            foreach (Socket receiver in receivers)
            {
                bool ipv6 = receiver.AddressFamily == AddressFamily.InterNetworkV6;
                if (ipv6 && !link.HasIPv6) continue;
                if (!_memberships.TryGetValue((link.Index, receiver), out Memberships? memberships))
                    _memberships[(link.Index, receiver)] = memberships = new Memberships(link.Index, ipv6, receiver);
                memberships.Follow(groups);
            }
            _refused.Remove(link.Index);
        }
        catch (SocketException e)
        {
            if (_refused.Add(link.Index))
                log.Warning($"Multicast cannot be joined on {link.Name} ({e.Message}); unicast still works there, and joining is retried.");
        }
    }

    private void ReportAbsent(string? absent, Link[] all)
    {
        Absent = absent;
        if (absent is not null && !_reportedAbsent)
        {
            log.Warning(
                $"There is no interface '{absent}', only {string.Join(", ", all.Select(link => link.Name))}; " +
                "nothing is received until it appears.");
        }
        _reportedAbsent = absent is not null;
    }
}
