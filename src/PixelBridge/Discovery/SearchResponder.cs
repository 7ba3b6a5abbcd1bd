using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Patching;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using PixelBridge.SideJobs;

namespace PixelBridge.Discovery;

/// <summary>Answers a <see cref="NodeSearch"/> on the interfaces that the node listens on.</summary>
internal sealed class SearchResponder(
    NodeOptions options,
    Interfaces interfaces,
    Replies replies,
    ShowObserver observer,
    PlanApplier applier,
    PatchKeeper patch,
    ILogger log) : SideJob("search responder", log)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(2);

    // So that a flood gets a hundred answers a second, and costs the show four snapshots.
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan OldestSnapshot = TimeSpan.FromMilliseconds(250);

    private readonly Signal _reloaded = patch.Subscribe();

    private bool IsOff => applier.Current.Plan.Input.Remote == RemoteMode.Off;

    protected override void Run(CancellationToken stopping)
    {
        while (options.Reception == Reception.Network)
        {
            (int Index, IPAddress Address)[] links = Wanted();
            if (links.Length > 0) Serve(links, stopping);
            else _reloaded.Wait(IsOff ? Times.Never : Clock.Now + LookEvery, stopping);
        }
    }

    private static Socket Open(IEnumerable<int> interfaceIndexes)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
            socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.PacketInformation, true);

            // Bound to the group it gets no unicast, so nothing beyond a router can ask. Windows cannot do that.
            IPEndPoint group = NodeSearch.Group;
            socket.Bind(OperatingSystem.IsWindows() ? new IPEndPoint(IPAddress.Any, group.Port) : group);
            foreach (int index in interfaceIndexes) Join(socket, new MulticastOption(group.Address, index));
            return socket;
        }
        catch (SocketException)
        {
            socket.Dispose();
            throw;
        }
    }

    private static void Join(Socket socket, MulticastOption membership)
    {
        try
        {
            socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.AddMembership, membership);
        }
        catch (SocketException)
        {
            // The interface has gone, or is past the system's limit. The node is still found on the others.
        }
    }

    // With the address, since a snooping switch should hear of the group again after that has changed.
    private (int Index, IPAddress Address)[] Wanted()
    {
        if (IsOff) return [];
        return [.. interfaces.InUse.Where(NodeSearch.CanUse).Select(link => (link.Index, link.IPv4.First()))];
    }

    private void Serve((int Index, IPAddress Address)[] links, CancellationToken stopping)
    {
        using Socket socket = Open(links.Select(link => link.Index));
        using CancellationTokenRegistration waking = stopping.Register(socket.Dispose);
        byte[] packet = new byte[ushort.MaxValue];
        while (true)
        {
            bool hasPacket = socket.Poll(LookEvery, SelectMode.SelectRead);
            if (!Wanted().SequenceEqual(links)) return;
            if (!hasPacket) continue;
            AnswerOne(socket, packet);
            Sleep(Rest, stopping);
        }
    }

    private void AnswerOne(Socket socket, byte[] packet)
    {
        EndPoint from = new IPEndPoint(IPAddress.Any, 0);
        SocketFlags flags = SocketFlags.None;
        try
        {
            int length = socket.ReceiveMessageFrom(packet, ref flags, ref from, out IPPacketInformation came);
            if (!packet.AsSpan(0, length).StartsWith(NodeSearch.Query) || !interfaces.Admits(came.Interface)) return;

            var sender = (IPEndPoint)from;
            var origin = new Origin(Peer.Of(sender.Address.GetAddressBytes()), sender.Port, came.Interface);
            if (replies.Facing(origin) is not var (link, address)) return;
            NodeAnswer answer = observer.Read(show => AnswerAt(address, show), mayBeOlderBy: OldestSnapshot);
            Replies.SendOutOf(link, socket);
            socket.SendTo(JsonSerializer.SerializeToUtf8Bytes(answer, Json.Default.NodeAnswer), sender);
        }
        catch (SocketException)
        {
            // No route back.
        }
    }

    private NodeAnswer AnswerAt(IPAddress address, ShowSnapshot show)
    {
        AppliedPlan current = applier.Current;
        NodeReport report = PollReplies.ReportOf(show, patch.State);
        bool isHealthy = report.Code == ReportCode.PowerOk;
        string signal = show.IsSilent ? "no signal" : "live";
        return new NodeAnswer(
            Id: NodeSearch.OwnId,
            Name: current.Name,
            Host: options.Host,
            Version: $"{Product.Version}",
            Universes: Phrases.Ranges(show.NodePlan.Universes),
            Healthy: isHealthy,
            Health: isHealthy ? signal : report.Text,
            PagePort: current.ServesPageAt(address) ? current.WebAddress!.Port : null);
    }
}
