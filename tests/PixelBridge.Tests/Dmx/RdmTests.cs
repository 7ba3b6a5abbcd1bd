using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Rdm;
using static PixelBridge.TestSupport.RdmPackets;

namespace PixelBridge.Tests.Dmx;

public class RdmTests
{
    private static readonly byte[] First = [0x7F, 0xF0, 0, 0, 0, 1];

    private readonly FakeRdmNode _node = new();
    private readonly RdmResponder _responder;

    public RdmTests() => _responder = new RdmResponder(_node);

    [Fact]
    public void AnswersDeviceInfoAsTheStandardsSpellIt()
    {
        // The request is one that OLA sent.
        byte[] request = Hex("01 18 7ff000000001 7a7001004d0a 07 01 00 0000 20 0060 00 041f");
        byte[] expected =
        [
            .. "Art-Net\0"u8, 0x00, 0x83, 0, 14, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1,
            .. Summed(Hex(
                "01 2b 7a7001004d0a 7ff000000001 07 00 00 0000 21 0060 13" +
                "0100 abcd 0101 00010203 0065 01 02 0102 0000 02")),
        ];
        Assert.Equal(expected, ArtRdm.Answer(Carrying(1, request), _responder, default));
    }

    [Fact]
    public void APixelsSlotIsNamedByItsNumber() =>
        Assert.Equal("Red 3", new SlotPattern([], [new(SlotId.Red, "Red")]).NameOf(2));

    [Theory]
    [InlineData(0x0082, "", "6c656674")]
    [InlineData(0x00E1, "02", "02 0003 53686f7274")]
    [InlineData(0x0121, "0004", "0004 436f6c6f7572 20 32 20 726564 20 66696e65")] // Colour 2 red fine
    [InlineData(0x0141, "", "0000 ffff ffff 00")]
    [InlineData(0x0201, "01", "01 ffce 0000 0000 0000")] // -5.0 °C
    [InlineData(0x0201, "00", "00 0000 0000 0000 0000")]
    [InlineData(0x0343, "", "02 02")]
    public void AnswersAGet(int pid, string asked, string expected)
    {
        _node.Reading = -5;
        Assert.Equal([0, .. Hex(expected)], Ask(Get, pid, Hex(asked)));
    }

    [Theory]
    [InlineData(Get, 0x0020, "04", 0, 0)] // QUEUED_MESSAGE
    [InlineData(Get, 0x0060, "", 1, 9)]
    [InlineData(Get, 0x0060, "", 0xFFFF, 9)]
    [InlineData(Get, 0x0060, "00", 0, 1)]
    [InlineData(Get, 0x0121, "0065", 0, 6)]
    [InlineData(Get, 0x0201, "00", 0, 2)]
    [InlineData(Set, 0x0060, "", 0, 5)]
    [InlineData(Set, 0x00F0, "01", 0, 1)]
    [InlineData(Set, 0x00F0, "0000", 0, 6)]
    [InlineData(Set, 0x00F0, "0201", 0, 6)]
    [InlineData(Set, 0x00E0, "03", 0, 6)]
    [InlineData(Set, 0x0082, "610a62", 0, 6)] // a new line
    [InlineData(Set, 0x0082, "53fc64", 0, 6)] // Latin-1
    [InlineData(Set, 0x0141, "0002 0000 0000 00", 0, 6)]
    [InlineData(Set, 0x1000, "02", 0, 6)]
    [InlineData(Set, 0x1020, "02", 0, 6)]
    [InlineData(Set, 0x8000, "02", 0, 6)]
    public void RefusesWithTheReasonAndDoesNothing(int kind, int pid, string data, int subDevice, byte reason)
    {
        Assert.Equal([2, 0, reason], Outcome(Message(First, kind, pid, Hex(data), subDevice)));
        Assert.Empty(_node.Done);
    }

    [Fact]
    public void TakesALabelThatIsPadded()
    {
        Assert.Equal([0], Ask(Set, 0x0082, [.. "Süd  \0x"u8]));
        Assert.Equal(["1: DeviceLabel 0 'Süd'"], _node.Done);
    }

    [Theory]
    [InlineData("ffff ffffffff", 1, "1+2: StartAddress 7 ''")]
    [InlineData("7ff0 ffffffff", 1, "1+2: StartAddress 7 ''")]
    [InlineData("7ff1 ffffffff", 1, "")]
    [InlineData("7ff0 00000003", 1, "")]
    [InlineData("7ff0 00000001", 2, "")]
    public void NeverAnswersABroadcastOrForAnother(string uid, int portAddress, string done)
    {
        Assert.Null(_responder.Answer(Message(Hex(uid), Set, 0x00F0, [0, 7]), portAddress, default));
        Assert.Null(_responder.Answer(Message(Hex(uid), Get, 0x00F0, []), portAddress, default));
        Assert.Null(_responder.Answer(Message(Hex(uid), Set, 0x7777, []), portAddress, default));
        Assert.Equal(done, string.Concat(_node.Done));
    }

    [Fact]
    public void PassesOverARequestWithAnyByteChangedOrMissing()
    {
        byte[] sound = Message(First, Set, 0x1000, [1]);
        for (int at = 0; at < sound.Length; at++)
        {
            byte[] changed = [.. sound];
            changed[at] ^= 0x10;
            Assert.Null(Outcome(changed));
            Assert.Null(Outcome(sound[..at]));
        }
        Assert.Empty(_node.Done);
        Assert.Equal([0], Outcome([.. sound, 0, 0]));
    }

    [Fact]
    public void SendsALongListInWholeEntriesToEachControllerByItself()
    {
        byte[] Part(int controller) => Outcome(Message(First, Get, 0x0120, [], controller: controller))!;
        byte[][] parts = [Part(1), Part(2), Part(1), Part(1), Part(1)];

        Assert.Equal([3, 3, 3, 0, 3], parts.Select(part => (int)part[0]));
        Assert.Equal([230, 230, 230, 45, 230], parts.Select(part => part.Length - 1));
        Assert.Equal(Hex("0000 00 0002  0001 00 0205  0002 01 0001"), parts[0][1..16]);
        Assert.Equal(Hex("002e 01 002d"), parts[2][1..6]);
        Assert.Equal(parts[0], parts[1]);
        Assert.Equal(parts[0], parts[4]);
    }

    [Fact]
    public void StartsALongListAgainAfterAnotherRequestOrAPause()
    {
        byte[]? first = Ask(Get, 0x0122, []);
        Ask(Get, 0x0060, []);
        Assert.Equal(first, Ask(Get, 0x0122, []));
        Assert.Equal(first, Outcome(Message(First, Get, 0x0122, []), seconds: 3));
    }

    [Fact]
    public void ListsDevicesInBlocksOf200()
    {
        RdmDevice[] devices = [.. Enumerable.Range(1, 201).Select(FakeRdmNode.Device)];
        byte[][] blocks = ArtRdm.Table(0x123, (BindIndex: 5, Port: 2), devices);
        byte[] header = [.. "Art-Net\0"u8, 0x00, 0x81, 0, 14, 1, 2, 0, 0, 0, 0, 0, 0, 5, 0x01, 0, 0x23];

        Assert.Equal([28 + 1200, 28 + 6], blocks.Select(block => block.Length));
        Assert.Equal([.. header, 0, 201, 0, 200, .. First], blocks[0][..34]);
        Assert.Equal([.. header, 0, 201, 1, 1, 0x7F, 0xF0, 0, 0, 0, 201], blocks[1]);
        byte[] empty = Assert.Single(ArtRdm.Table(0x123, (5, 2), []));
        Assert.Equal([.. header, 0, 0, 0, 0], empty);
    }

    [Fact]
    public void ARequestAndAFlushEachAskForTables()
    {
        int[] Asked(byte[] packet) => ArtRdm.TablesAskedBy(packet);
        Assert.Equal([0x203, 0x204], Asked([.. TodRequest(2, 3, 4, 3), .. new byte[29]]));
        Assert.Equal([0x203], Asked(TodRequest(2, 3, 4)[..^1]));
        Assert.Equal([0x123], Asked(TodFlush(0x123)));
    }

    [Theory]
    [InlineData(0x00, 0x00, 0x00, 0x123)]
    [InlineData(0x7F, 0x7F, 0x7F, 0x123)]
    [InlineData(0x7F, 0x7F, 0x80, 0x120)]
    [InlineData(0x85, 0x8A, 0x00, 0x5A3)]
    public void ArtAddressProgramsOnlySwitchesWithTheirTopBitSet(byte net, byte subNet, byte port, int expected)
    {
        byte[] packet = Packets.ArtNet(0x6000, new byte[95]);
        (packet[12], packet[104], packet[102]) = (net, subNet, port);
        Assert.Equal(expected, ArtAddress.Read(packet)!.PortAddressOf(port: 2, present: 0x123));
    }

    [Fact]
    public void NoMutatedPacketThrowsOrGetsAnUnsoundReply()
    {
        byte[][] samples = RemoteChecks.Samples();
        var random = new Random(1);
        int answered = 0;
        for (int sent = 0; sent < 30_000; sent++)
        {
            byte[] sample = samples[random.Next(samples.Length)];
            byte[] packet = sample[..(random.Next(4) == 0 ? random.Next(1, sample.Length) : sample.Length)];
            for (int changes = random.Next(1, 4); changes > 0; changes--)
                packet[random.Next(packet.Length)] = (byte)(random.Next(2) == 0 ? random.Next(256) : -random.Next(2));
            if (RemoteChecks.Try(packet, _responder)) answered++;
        }
        Assert.InRange(answered, 1000, 29_000);
    }

    private static byte[] Hex(string text) => Convert.FromHexString(text.Replace(" ", ""));

    private byte[]? Ask(int kind, int pid, byte[] data) => Outcome(Message(First, kind, pid, data));

    /// <summary>The response type and then the data.</summary>
    private byte[]? Outcome(byte[] message, int seconds = 0)
    {
        byte[]? reply = _responder.Answer(message, 1, new Asker(default, TimeSpan.FromSeconds(seconds)));
        return reply is null ? null : [reply[15], .. reply[23..^2]];
    }
}
