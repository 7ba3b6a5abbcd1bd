using System.Net;
using PixelBridge.Dmx.Merging;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Dmx.ArtNet;

/// <summary>The node as one controller should see it: <c>Address</c> and <c>Mac</c> are those of the interface that was asked.</summary>
public sealed record NodeIdentity(string Name, Version Firmware, IPAddress Address, IReadOnlyList<byte> Mac, bool HasWebPage);

public static class ArtPollReply
{
    private const int Length = 239;

    // OemUnknown and a prototyping ESTA code, until the project has codes of its own.
    private const ushort OemCode = 0x00FF, EstaCode = 0x7FF0;

    private const byte IndicatorsNormalAndAddressedByWeb = 0xE0, OutputPort = 0x80, RdmOffAndIdle = 0xB0;
    private const byte Outputting = 0x80, Merging = 0x08, Ltp = 0x02, FedBySacn = 0x01;
    private const byte LongAddresses = 0x08, WebConfiguration = 0x01;

    /// <summary>
    /// The replies to one poll: none if it is targeted at other nodes. <paramref name="count"/> is of polls answered so far.
    /// </summary>
    public static IEnumerable<byte[]> For(PollRange asked, NodeIdentity node, UniverseTable table, int count)
    {
        int[][] pages = table.Pages.Length > 0 ? table.Pages : [[]];
        for (int page = 0; page < pages.Length; page++)
        {
            if (asked == PollRange.All || pages[page].Any(asked.Contains)) yield return Page(node, table, pages[page], page + 1, count);
        }
    }

    private static byte[] Page(NodeIdentity node, UniverseTable table, int[] ports, int bindIndex, int count)
    {
        byte[] bytes = new byte[Length];
        Span<byte> reply = bytes;
        ArtNetPacket.Id.CopyTo(reply);
        WriteUInt16LittleEndian(reply[8..], (ushort)Opcode.PollReply);
        node.Address.TryWriteBytes(reply.Slice(10, 4), out _);
        WriteUInt16LittleEndian(reply[14..], ArtNetPacket.Port);
        reply[16] = (byte)node.Firmware.Major;
        reply[17] = (byte)node.Firmware.Minor;
        reply[18] = (byte)(ports.FirstOrDefault() >> 8);
        reply[19] = (byte)(ports.FirstOrDefault() >> 4 & 15);
        WriteUInt16BigEndian(reply[20..], OemCode);
        reply[23] = IndicatorsNormalAndAddressedByWeb;
        WriteUInt16LittleEndian(reply[24..], EstaCode);
        WireText.Write(node.Name, reply.Slice(26, 18));
        WireText.Write(node.Name, reply.Slice(44, 64));
        WireText.Write($"#0001 [{count % 10000:D4}] PixelBridge is running", reply.Slice(108, 64));
        reply[173] = (byte)ports.Length;
        for (int port = 0; port < ports.Length; port++)
        {
            reply[174 + port] = OutputPort;
            reply[182 + port] = GoodOutput(table.Find(ports[port] - table.Settings.ArtNetOffset)!, table.Settings);
            reply[190 + port] = (byte)(ports[port] & 15);
            reply[213 + port] = RdmOffAndIdle;
        }
        if (node.Mac.Count == 6) node.Mac.ToArray().CopyTo(reply[201..]);
        reply.Slice(10, 4).CopyTo(reply[207..]);
        reply[211] = (byte)bindIndex;
        reply[212] = (byte)(LongAddresses | (node.HasWebPage ? WebConfiguration : 0));
        return bytes;
    }

    private static byte GoodOutput(Universe universe, InputSettings settings)
    {
        SourceStatus[] winners = [.. universe.DescribeSources().Where(source => source.Winning)];
        bool sacnOnly = winners.Length > 0 && winners.All(source => source.Protocol == Protocol.Sacn);
        return (byte)((winners.Length > 0 ? Outputting : 0) | (winners.Length > 1 ? Merging : 0) |
                      (settings.Merge == MergeMode.Ltp ? Ltp : 0) | (sacnOnly ? FedBySacn : 0));
    }
}
