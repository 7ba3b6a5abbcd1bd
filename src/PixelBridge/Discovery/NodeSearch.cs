using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.RegularExpressions;
using PixelBridge.Dmx;
using PixelBridge.Network;
using PixelBridge.Patching.Problems;
using PixelBridge.Reports;

namespace PixelBridge.Discovery;

/// <summary>Finds every PixelBridge on the local networks, whichever protocols it takes.</summary>
internal static partial class NodeSearch
{
    private const int MostNodes = 1000;
    private const int LongestText = 200;

    // It is asked more than once, since Wi-Fi does not repeat a multicast that was lost.
    private const int Rounds = 3;
    private static readonly TimeSpan Round = TimeSpan.FromMilliseconds(300);

    /// <summary>This process's, in its answers.</summary>
    public static string OwnId { get; } = $"{Random.Shared.NextInt64():x}";

    /// <summary>Takes about a second. In order of name.</summary>
    public static FoundNode[] Run(IEnumerable<Link> links)
    {
        Link[] usable = [.. links.Where(CanUse)];
        if (usable.Length == 0) return [];

        var found = new Dictionary<string, FoundNode>();
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        socket.Bind(new IPEndPoint(IPAddress.Any, 0));
        for (int round = 0; round < Rounds; round++)
        {
            foreach (Link link in usable) Ask(socket, link);
            Listen(socket, Clock.Now + Round, found);
        }
        return [.. found.Values.OrderBy(node => SortKey(node.Name)).ThenBy(node => SortKey(node.Address))];
    }

    /// <summary>Null if it is not a node's answer. The link is made here, so that it cannot point elsewhere.</summary>
    public static (string Id, FoundNode Node)? Read(ReadOnlySpan<byte> packet, IPAddress from)
    {
        NodeAnswer? answer;
        try
        {
            answer = JsonSerializer.Deserialize(packet, Json.Default.NodeAnswer);
        }
        catch (JsonException)
        {
            return null;
        }
        if (answer is not { Id: { } id, Name: not null }) return null;

        var node = new FoundNode(
            Name: Plain(answer.Name),
            Host: Plain(answer.Host),
            Address: $"{from}",
            Version: Plain(answer.Version),
            Universes: Plain(answer.Universes),
            Healthy: answer.Healthy,
            Health: Plain(answer.Health),
            Page: answer.PagePort is > 0 and <= IPEndPoint.MaxPort ? $"http://{from}:{answer.PagePort}/" : null);
        return (id, node with { Self = id == OwnId });
    }

    private static bool CanUse(Link link) => link.IsUp && link.HasMulticast && link.Index > 0 && link.IPv4.Any();

    private static string Plain(string? text) => ProblemList.Printable(text ?? "", LongestText);

    private static void Ask(Socket socket, Link link)
    {
        try
        {
            byte[] address = link.IPv4.First().GetAddressBytes();
            socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastInterface, address);
            foreach (Protocol protocol in Enum.GetValues<Protocol>())
                socket.SendTo(SearchPacket.Bytes, new IPEndPoint(SearchPacket.Group, protocol.Port()));
        }
        catch (SocketException)
        {
            // It went down just now. The others are still asked.
        }
    }

    private static void Listen(Socket socket, TimeSpan until, Dictionary<string, FoundNode> found)
    {
        byte[] packet = new byte[ushort.MaxValue];
        while (Clock.Now < until && socket.Poll(Times.Later(until - Clock.Now, TimeSpan.Zero), SelectMode.SelectRead))
        {
            EndPoint from = new IPEndPoint(IPAddress.Any, 0);
            int length = socket.ReceiveFrom(packet, ref from);
            if (Read(packet.AsSpan(0, length), ((IPEndPoint)from).Address) is not var (id, node)) continue;
            bool isBetter = found.TryGetValue(id, out FoundNode? known)
                ? Usefulness(node) > Usefulness(known)
                : found.Count < MostNodes;
            if (isBetter) found[id] = node;
        }
    }

    // A node answers on each interface that reaches it.
    private static int Usefulness(FoundNode node) =>
        (node.Page is null ? 0 : 2) + (IPAddress.IsLoopback(IPAddress.Parse(node.Address)) ? 0 : 1);

    // So that truss2 comes before truss10.
    private static string SortKey(string text) =>
        Numbers().Replace(text.ToUpperInvariant(), number => number.Value.PadLeft(10, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Numbers();
}
