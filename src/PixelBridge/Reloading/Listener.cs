using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Dmx.Sacn;
using PixelBridge.Loop;
using PixelBridge.Network;

namespace PixelBridge.Reloading;

/// <summary>
/// Keeps the ports open and the multicast groups joined that the plan needs, as plans, interfaces and the sources' sync
/// addresses change. Any thread but the show's may call it.
/// </summary>
internal sealed class Listener(NodeOptions options, ShowLoop loop, Interfaces interfaces, PortSet ports, ILogger log)
{
    private const int MostSyncGroups = 64;

    // Long enough for a refresh and an Art-Net keep-alive. In between, the port is free for any other program.
    private static readonly TimeSpan SearchTime = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan SearchEvery = TimeSpan.FromSeconds(16);

    private readonly Lock _gate = new();
    private InputSettings? _input;
    private UdpPort[] _watched = [];
    private bool _isPreparing;
    private int[] _universes = [];
    private int[] _syncAddresses = [];
    private string? _problem;
    private long _searchStartTicks = -SearchEvery.Ticks;

    /// <summary>
    /// Opens the ports for a plan that is about to be installed. <see cref="Use"/> must follow, with that plan's
    /// settings or, if it fails, with the old one's.
    /// </summary>
    /// <exception cref="SetupException">A port cannot be opened.</exception>
    public void Prepare(InputSettings input)
    {
        lock (_gate)
        {
            _isPreparing = true;

            // The port that a waiting node is found on might let in levels from an interface that the plan leaves out.
            if (_input is { Protocols.Count: 0 }) KeepOnly([]);
            RefreshInterfaces(_input ?? input);
            ports.Add(BindingsFor(input, interfaces.Called(InterfaceOf(input))));
        }
    }

    /// <summary>Receives as these settings say from now on.</summary>
    /// <param name="input">Null closes every port.</param>
    public void Use(InputSettings? input)
    {
        lock (_gate)
        {
            _input = input;
            _isPreparing = false;
            if (input is null) KeepOnly([]);
            else Update(input);
        }
    }

    public void Follow(UniverseTable table)
    {
        lock (_gate)
        {
            // Use has joined these already, unless ports have been opened since.
            int[] universes = [.. table.Numbers.ToArray().Where(SacnPacket.IsUniverse)];
            if (!_isPreparing && universes.SequenceEqual(_universes)) return;
            _universes = universes;
            JoinGroups();
        }
    }

    /// <param name="addresses">The most important first, since only so many groups are joined.</param>
    public void FollowSync(IEnumerable<int> addresses)
    {
        lock (_gate)
        {
            int[] joined = [.. addresses.Take(MostSyncGroups)];
            if (joined.SequenceEqual(_syncAddresses)) return;
            _syncAddresses = joined;
            JoinGroups();
        }
    }

    /// <summary>Looks at the interfaces again.</summary>
    public void Refresh()
    {
        lock (_gate)
        {
            if (_input is not null && !_isPreparing) Update(_input);
        }
    }

    /// <summary>
    /// Someone asks why nothing arrives. From the next refresh the protocols that are switched off are listened for
    /// too, for a moment, so that a hint can name the console. It takes no lock, so it never waits for a reload.
    /// </summary>
    public void SearchOtherProtocols()
    {
        if (SinceSearchStart() >= SearchEvery) Volatile.Write(ref _searchStartTicks, Clock.Now.Ticks);
    }

    private TimeSpan SinceSearchStart() => Clock.Now - TimeSpan.FromTicks(Volatile.Read(ref _searchStartTicks));

    private void Update(InputSettings input)
    {
        // The interfaces are read first, so that no packet from one that was not asked for gets in.
        RefreshInterfaces(input);
        Binding[] needed = BindingsFor(input, interfaces.InUse);
        OpenOrReport(needed);

        Binding[] optional = [.. OptionalProtocols(input).Select(Binding.IPv4)];
        foreach (Binding binding in optional) ports.AddIfFree(binding);

        KeepOnly([.. ports.Open.Where(port => needed.Contains(port.Binding) || optional.Contains(port.Binding))]);
        JoinGroups();
    }

    // An interface has appeared under a running show, which goes on with the ports that it has.
    private void OpenOrReport(Binding[] needed)
    {
        string? problem = null;
        foreach (Binding binding in needed)
        {
            try
            {
                ports.Add([binding]);
            }
            catch (SetupException e)
            {
                problem = e.Message;
            }
        }
        if (problem is not null && problem != _problem) log.Warning(problem);
        _problem = problem;
    }

    private void KeepOnly(UdpPort[] kept)
    {
        if (!kept.SequenceEqual(_watched)) loop.UsePorts(kept);
        _watched = kept;
        ports.Close([.. ports.Open.Except(kept)]);
    }

    private void RefreshInterfaces(InputSettings input)
    {
        if (options.Reception == Reception.Network) interfaces.Refresh(InterfaceOf(input));
    }

    private void JoinGroups()
    {
        HashSet<int> groups = [.. _universes, .. _syncAddresses, SacnWriter.DiscoveryUniverse];
        interfaces.Join(groups, canBeFound: _input is { Remote: not RemoteMode.Off }, ports.Open);
    }

    private Binding[] BindingsFor(InputSettings input, Link[] links) => options.Reception switch
    {
        Reception.Network => [.. input.Protocols.SelectMany(protocol => Binding.On(links, protocol))],
        Reception.Private => [.. input.Protocols.Select(Binding.Private)],
        _ => [],
    };

    /// <summary>Those whose ports are opened only if they are free.</summary>
    private IEnumerable<Protocol> OptionalProtocols(InputSettings input)
    {
        if (options.Reception != Reception.Network) return [];
        if (input.Protocols.Count == 0) return input.Remote == RemoteMode.Off ? [] : FirstFreeProtocol();
        return SinceSearchStart() < SearchTime ? Enum.GetValues<Protocol>().Except(input.Protocols) : [];
    }

    // A node that waits for its first patch has no protocol, and needs a port to be found on.
    private IEnumerable<Protocol> FirstFreeProtocol()
    {
        if (ports.Open is [var open, ..]) return [open.Protocol];
        return Enum.GetValues<Protocol>().Where(protocol => !UdpPort.IsTaken(Binding.IPv4(protocol).Local)).Take(1);
    }

    private string? InterfaceOf(InputSettings input)
    {
        string? wanted = options.Interface ?? input.Interface;
        return wanted == "all" ? null : wanted;
    }
}
