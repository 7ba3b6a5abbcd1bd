using System.Globalization;
using PixelBridge.Dmx.Merging;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Dmx.ArtNet;

public static class ArtPollReply
{
    private const int Length = 239;

    // OemUnknown and a prototyping ESTA code, until the project has codes of its own.
    private const ushort OemCode = 0x00FF;
    private const ushort EstaCode = 0x7FF0;

    private const byte IndicatorsNormal = 0xC0;
    private const byte IndicatorsLocate = 0x40;
    private const byte AddressedByWeb = 0x20;
    private const byte DoesRdm = 0x02;
    private const byte OutputPort = 0x80;
    private const byte RdmOff = 0x80;
    private const byte NotDiscovering = 0x30;
    private const byte Outputting = 0x80;
    private const byte Merging = 0x08;
    private const byte Ltp = 0x02;
    private const byte FedBySacn = 0x01;
    private const byte LongAddresses = 0x08;
    private const byte CanUseDhcp = 0x04;
    private const byte UsesDhcp = 0x02;
    private const byte WebConfiguration = 0x01;

    // Where the count of replies stands, in "#0001 [0042] ".
    private static readonly Range Count = 115..119;

    /// <summary>The replies to one poll: none if it is targeted at other nodes.</summary>
    /// <param name="count">Of polls answered so far.</param>
    public static IEnumerable<byte[]> For(PollRange asked, NodeIdentity node, UniverseTable table, int count)
    {
        PortState StateOf(int universe) => new(table.Find(universe)!.DescribeSources());
        return For(asked, node, new NodePorts(table.Settings, [.. table.Numbers], StateOf), count);
    }

    internal static IEnumerable<byte[]> For(PollRange asked, NodeIdentity node, NodePorts ports, int count)
    {
        int offset = ports.Settings.ArtNetOffset;
        for (int page = 0; page < PortPages.MostPages; page++)
        {
            // A node with no port that Art-Net can address still answers once.
            int[] universes = [.. PortPages.Page(ports.Universes, offset, page)];
            if (universes.Length == 0 && page > 0) yield break;
            if (asked == PollRange.All || universes.Any(universe => asked.Contains(universe + offset)))
                yield return Page(node, ports, universes, page + 1, count);
        }
    }

    internal static void SetCount(Span<byte> reply, int count) =>
        (count % 10000).TryFormat(reply[Count], out _, "D4", CultureInfo.InvariantCulture);

    /// <summary>But for the count, which is no news.</summary>
    internal static bool SaySame(ReadOnlySpan<byte> one, ReadOnlySpan<byte> other) =>
        one[..Count.Start].SequenceEqual(other[..Count.Start]) && one[Count.End..].SequenceEqual(other[Count.End..]);

    private static byte[] Page(NodeIdentity node, NodePorts ports, int[] universes, int bindIndex, int count)
    {
        int offset = ports.Settings.ArtNetOffset;
        int firstPortAddress = universes.Length > 0 ? universes[0] + offset : 0;
        bool hasRdm = ports.Settings.Remote != RemoteMode.Off;
        byte[] bytes = new byte[Length];
        Span<byte> reply = bytes;
        ArtNetPacket.Id.CopyTo(reply);
        WriteUInt16LittleEndian(reply[8..], (ushort)Opcode.PollReply);
        node.Address.TryWriteBytes(reply.Slice(10, 4), out _);
        WriteUInt16LittleEndian(reply[14..], ArtNetPacket.Port);
        reply[16] = (byte)node.Firmware.Major;
        reply[17] = (byte)node.Firmware.Minor;
        reply[18] = (byte)(firstPortAddress >> 8);
        reply[19] = (byte)(firstPortAddress >> 4 & 15);
        WriteUInt16BigEndian(reply[20..], OemCode);
        reply[23] = Status1(node, hasRdm);
        WriteUInt16LittleEndian(reply[24..], EstaCode);
        WireText.WriteName(node.Name, reply.Slice(26, 18));
        WireText.WriteName(node.Name, reply.Slice(44, 64));
        WireText.Write($"#{(int)node.Report.Code:x4} [{count % 10000:D4}] {node.Report.Text}", reply.Slice(108, 64));
        reply[173] = (byte)universes.Length;
        PortState[] states = Array.ConvertAll(universes, universe => ports.StateOf(universe));
        for (int port = 0; port < universes.Length; port++)
        {
            reply[174 + port] = OutputPort;
            reply[182 + port] = GoodOutput(states[port], ports.Settings.Merge);
            reply[190 + port] = (byte)((universes[port] + offset) & 15);
            reply[213 + port] = (byte)(NotDiscovering | (hasRdm ? 0 : RdmOff));
        }
        if (node.Mac.Count == 6) node.Mac.ToArray().CopyTo(reply[201..]);
        reply.Slice(10, 4).CopyTo(reply[207..]);
        reply[211] = (byte)bindIndex;
        reply[212] = Status2(node);
        if (states.Length == 0) return bytes;

        reply[217] = (byte)((int)states[0].FailSafe << 6);
        WriteUInt16BigEndian(reply[226..], (ushort)states.Min(state => state.RefreshRate));
        return bytes;
    }

    private static byte Status1(NodeIdentity node, bool hasRdm)
    {
        byte flags = node.IsLocating ? IndicatorsLocate : IndicatorsNormal;
        flags |= AddressedByWeb;
        if (hasRdm) flags |= DoesRdm;
        return flags;
    }

    private static byte Status2(NodeIdentity node)
    {
        byte flags = LongAddresses | CanUseDhcp;
        if (node.UsesDhcp) flags |= UsesDhcp;
        if (node.HasWebPage) flags |= WebConfiguration;
        return flags;
    }

    private static byte GoodOutput(PortState port, MergeMode merge)
    {
        SourceStatus[] winners = [.. port.Sources.Where(source => source.Winning)];
        byte flags = 0;
        if (winners.Length > 0 && !port.IsFailing) flags |= Outputting;
        if (winners.Length > 1) flags |= Merging;
        if (merge == MergeMode.Ltp) flags |= Ltp;
        if (winners.Length > 0 && winners.All(source => source.Protocol == Protocol.Sacn)) flags |= FedBySacn;
        return flags;
    }
}
