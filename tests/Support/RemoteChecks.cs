using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Rdm;

namespace PixelBridge.TestSupport;

/// <summary>What must hold for any bytes that reach the RDM responder. For the mutation test and the fuzzer.</summary>
internal static class RemoteChecks
{
    private const int ArtRdmHeader = 24;

    public static byte[][] Samples()
    {
        byte[] uid = [0x7F, 0xF0, 0, 0, 0, 1];
        byte[] Rdm(int kind, int pid, params byte[] data) =>
            RdmPackets.Carrying(1, RdmPackets.Message(uid, kind, pid, data));
        return
        [
            Rdm(RdmPackets.Get, 0x0060), Rdm(RdmPackets.Get, 0x0120), Rdm(RdmPackets.Get, 0x0121, 0, 100),
            Rdm(RdmPackets.Get, 0x00E1, 2), Rdm(RdmPackets.Get, 0x0201, 1), Rdm(RdmPackets.Set, 0x00F0, 2, 0),
            Rdm(RdmPackets.Set, 0x0082, [.. "Süd"u8]), Rdm(RdmPackets.Set, 0x0141, 0, 0, 0, 9, 0, 0, 1),
            RdmPackets.TodRequest(0, 1, 2), RdmPackets.TodFlush(1), RdmPackets.Readdress(1, 7, "a", "b"),
        ];
    }

    /// <summary>Its checksum is mended for a second try, or few changes would get past it. True if answered.</summary>
    public static bool Try(byte[] packet, RdmResponder responder)
    {
        IEnumerable<int> portAddresses = ArtRdm.TablesAskedBy(packet);
        if (ArtAddress.Read(packet) is { } address) portAddresses = [address.PortAddressOf(port: 3, present: 1)];
        Require(portAddresses.Count() <= 32, "Too many tables are asked for.");
        Require(portAddresses.All(each => each is >= 0 and <= 0x7FFF), "A port-address has more than 15 bits.");
        if (packet.Length < ArtRdmHeader + 2) return Answer(packet, responder);
        byte[] mended = [.. packet[..ArtRdmHeader], .. RdmPackets.Summed(packet[ArtRdmHeader..^2])];
        return Answer(packet, responder) | Answer(mended, responder);
    }

    private static bool Answer(byte[] packet, RdmResponder responder)
    {
        if (ArtRdm.Answer(packet, responder, default) is not { } reply) return false;
        byte[] message = reply[ArtRdmHeader..];
        Require(message.SequenceEqual(RdmPackets.Summed(message[..^2])), "The reply's checksum is wrong.");
        Require(message[1] == message.Length - 1 && message[22] == message.Length - 25, "Its lengths are wrong.");
        Require(message[14] == packet[ArtRdmHeader + 14], "It has another transaction number.");
        Require(ArtRdm.Answer(reply, responder, default) is null, "A reply is answered, so nodes would never stop.");
        return true;
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds) throw new InvalidOperationException(otherwise);
    }
}
