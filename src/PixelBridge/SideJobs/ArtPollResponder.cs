using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Reloading;

namespace PixelBridge.SideJobs;

/// <summary>Answers each ArtPoll by unicast, with the address of the interface that was asked.</summary>
internal sealed class ArtPollResponder(
    ShowLoop loop, ShowObserver observer, PlanApplier applier, Interfaces interfaces, PortSet ports, ILogger log)
    : SideJob("ArtPoll responder", log)
{
    private const int LevelIPv4 = 0;
    private const int UnicastInterface = 50;

    private int _answered;

    protected override void Run(CancellationToken stopping)
    {
        while (true)
        {
            var (due, next) = loop.TakePoll();
            if (due is { } poll) Answer(poll);
            loop.Polled.Wait(next, stopping);
        }
    }

    private static NodePorts PortsOf(ShowSnapshot show)
    {
        SourceTable sources = show.Sources;
        int[] universes = [.. sources.Universes.Select(universe => universe.Number)];
        return new NodePorts(show.Plan.Input, universes, number => sources.Find(number)!.Sources);
    }

    private void Answer(Poll poll)
    {
        AppliedPlan current = applier.Current;
        IPAddress controller = poll.From.ToAddress();
        Link[] links = interfaces.InUse;
        Link? link = Array.Find(links, each => each.Index == poll.InterfaceIndex) ??
            Array.Find(links, each => each.AddressFacing(controller) is not null);
        if (link is null || (link.AddressFacing(controller) ?? link.IPv4.FirstOrDefault()) is not { } address) return;

        UdpPort? port = Array.Find(ports.Open, each => each.Protocol == Protocol.ArtNet && each.Binding.Covers(link));
        if (port?.Socket is not { } socket) return;

        var node = new NodeIdentity(current.Name, Product.Version, address, link.Mac, current.WebAddress is not null);
        IEnumerable<byte[]> replies = ArtPollReply.For(poll.Asked, node, observer.Read(PortsOf), ++_answered);
        var destination = new IPEndPoint(controller, Protocol.ArtNet.Port());
        try
        {
            // Out of the interface that was asked: two may share a subnet, and a controller may have no route.
            byte[] index = BitConverter.GetBytes(IPAddress.HostToNetworkOrder(link.Index));
            bool isTied = port.Binding.InterfaceIndex != Binding.EveryInterface;
            if (OperatingSystem.IsLinux() && !isTied) socket.SetRawSocketOption(LevelIPv4, UnicastInterface, index);
            foreach (byte[] reply in replies) socket.SendTo(reply, destination);
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            // No route back, or a reload closed the port. The controller polls again within three seconds.
        }
    }
}
