using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Patching;

namespace PixelBridge.Network;

/// <summary>The UDP ports that are open. One thread at a time may change them, and any may read.</summary>
internal sealed class PortSet(ILogger log)
{
    private readonly HashSet<Protocol> _toldOfSharing = [];
    private volatile Contents _contents = new([], 0);
    private bool _toldOfIPv6;

    public UdpPort[] Open => _contents.Ports;

    /// <summary>Of every port that has been open.</summary>
    public long KernelDrops
    {
        get
        {
            Contents contents = _contents;
            return contents.DropsOfClosed + contents.Ports.Sum(port => port.KernelDrops);
        }
    }

    /// <summary>Opens those that are not open yet.</summary>
    /// <exception cref="SetupException">An IPv4 one cannot be opened. Those before it stay open.</exception>
    public void Add(IEnumerable<Binding> wanted)
    {
        foreach (Binding binding in wanted.Except(Open.Select(port => port.Binding)))
        {
            try
            {
                if (IsShared(binding) && _toldOfSharing.Add(binding.Protocol)) TellOfSharing(binding.Protocol);
                Add(binding);
            }
            catch (SocketException e) when (binding.IsIPv6)
            {
                if (_toldOfIPv6) continue;
                _toldOfIPv6 = true;
                log.Warning($"sACN is received by IPv4 only, since its IPv6 port cannot be opened ({e.Message}).");
            }
            catch (SocketException e)
            {
                throw new SetupException(CannotOpen(binding.Protocol, e));
            }
        }
    }

    /// <summary>Opens it only if no program has that port, so that none loses a packet by it.</summary>
    public void AddIfFree(Binding binding)
    {
        try
        {
            if (!UdpPort.IsTaken(binding.Local)) Add(binding);
        }
        catch (SocketException)
        {
            // Another program took it just now.
        }
    }

    /// <summary>Nothing may read them any more.</summary>
    public void Close(UdpPort[] ports)
    {
        long drops = _contents.DropsOfClosed + ports.Sum(port => port.KernelDrops);
        _contents = new Contents([.. Open.Except(ports)], drops);
        foreach (UdpPort port in ports) port.Dispose();
    }

    private static string CannotOpen(Protocol protocol, SocketException e) =>
        $"UDP port {protocol.Port()} for {protocol.Title()} cannot be opened ({e.Message}); " +
        $"stop the program that holds it ('sudo ss -ulpn sport = :{protocol.Port()}' names it), " +
        $"or take {Phrases.Key(protocol)} out of input.protocols.";

    private void Add(Binding binding) => _contents = _contents with { Ports = [.. Open, UdpPort.Open(binding)] };

    // Once one of ours is open, the port always looks taken.
    private bool IsShared(Binding binding) =>
        !Array.Exists(Open, port => port.Protocol == binding.Protocol) && UdpPort.IsTaken(binding.Local);

    private void TellOfSharing(Protocol protocol) => log.Warning(
        $"UDP port {protocol.Port()} is shared with another program. " +
        $"Both get multicast and broadcast {protocol.Title()}, but unicast reaches only one.");

    private sealed record Contents(UdpPort[] Ports, long DropsOfClosed);
}
