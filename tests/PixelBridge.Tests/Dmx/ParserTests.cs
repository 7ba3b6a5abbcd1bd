using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Dmx.Sacn;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Dmx;

public class ParserTests
{
    private static readonly Guid FirstCid = new("00000000-0000-0000-0000-000000000001");

    [Fact]
    public void ReadsEveryFieldOfAnSacnDataPacket()
    {
        byte[] bytes =
        [
            0x00, 0x10, 0x00, 0x00, .. "ASC-E1.17\0\0\0"u8, 0x70, 0x71, 0, 0, 0, 4, // root layer
            1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16,                  // CID
            0x70, 0x5B, 0, 0, 0, 2, .. "Eos"u8, .. new byte[61],                    // framing layer, source name
            150, 0x1F, 0x1A,                                                        // priority, sync 7962
            77, 0x20, 0x01, 0x02,                                                   // sequence, options, universe 258
            0x70, 0x0E, 0x02, 0xA1, 0, 0, 0, 1, 0, 4,                               // DMP layer
            0, 255, 128, 1,                                                         // start code and three slots
        ];

        Assert.Equal(DropReason.None, SacnPacket.Read(bytes, out SacnPacket packet));
        Assert.Equal(new UInt128(0x0102030405060708, 0x090A0B0C0D0E0F10), packet.Cid);
        Assert.Equal((150, 7962, 77, 0x20, 258, 0),
            (packet.Priority, packet.SyncAddress, packet.Sequence, packet.Options, packet.Universe, packet.StartCode));
        Assert.Equal("Eos", WireText.Read(packet.Name));
        Assert.Equal([255, 128, 1], packet.Slots.ToArray());
    }

    [Theory]
    [InlineData(1, 0x11, DropReason.BadHeader)] // preamble size
    [InlineData(3, 1, DropReason.BadHeader)] // post-amble size
    [InlineData(9, 'X', DropReason.BadHeader)] // identifier
    [InlineData(21, 5, DropReason.BadHeader)] // root vector
    [InlineData(43, 3, DropReason.BadHeader)] // framing vector
    [InlineData(117, 1, DropReason.BadHeader)] // DMP vector
    [InlineData(118, 0xA0, DropReason.BadHeader)] // address type
    [InlineData(120, 1, DropReason.BadHeader)] // first address
    [InlineData(122, 2, DropReason.BadHeader)] // increment
    [InlineData(108, 201, DropReason.BadPriority)]
    [InlineData(108, 200, DropReason.None)]
    [InlineData(114, 0, DropReason.BadUniverse)]
    [InlineData(113, 0xFA, DropReason.BadUniverse)] // 64001
    [InlineData(124, 0, DropReason.BadLength)] // not even a start code
    [InlineData(124, 5, DropReason.BadLength)] // more slots than bytes
    [InlineData(124, 1, DropReason.None)] // no slots, and trailing bytes
    [InlineData(116, 0x05, DropReason.None)] // a wrong layer length, as real senders have
    public void JudgesEachSacnField(int offset, int value, DropReason expected)
    {
        byte[] bytes = Packets.Sacn(1, [1, 2, 3]);
        bytes[offset] = (byte)value;
        Assert.Equal(expected, SacnPacket.Read(bytes, out _));
    }

    [Fact]
    public void RefusesWhatIsTooShortOrTooLong()
    {
        Assert.Equal(DropReason.Truncated, SacnPacket.Read(Packets.Sacn(1, []).AsSpan(..125), out _));
        Assert.Equal(DropReason.Truncated, SacnPacket.Read(Packets.SacnSync(1).AsSpan(..48), out _));
        Assert.Equal(DropReason.Truncated, SacnPacket.Read(Packets.SacnDiscovery(1).AsSpan(..119), out _));
        Assert.Equal(DropReason.BadLength, SacnPacket.Read(Packets.Sacn(1, new byte[513]), out _));
        Assert.Equal(DropReason.BadUniverse, SacnPacket.Read(Packets.SacnSync(0), out _));
        Assert.Equal(DropReason.Truncated, ArtNetPacket.Read(Packets.ArtDmx(1, []).AsSpan(..17), out _));
        Assert.Equal(DropReason.BadLength, ArtNetPacket.Read(Packets.ArtDmx(1, []), out _));
        Assert.Equal(DropReason.BadLength, DdpPacket.Read(Packets.Ddp(0, [1, 2, 3]).AsSpan(..^1), out _));
    }

    [Theory]
    [InlineData(0, 100)]
    [InlineData(120, 120)]
    public void ReadsDraftSacnWhoseCountLeavesOutTheStartCode(int priority, int expected)
    {
        byte[] draft = Packets.DraftSacn(7, [9, 8], priority, startCode: 0xDD);
        Assert.Equal(DropReason.None, SacnPacket.Read(draft, out SacnPacket packet));
        Assert.Equal((7, expected, 0xDD), (packet.Universe, packet.Priority, packet.StartCode));
        Assert.Equal([9, 8], packet.Slots.ToArray());
    }

    [Theory]
    [InlineData(3, 3, 3)] // odd
    [InlineData(514, 514, 512)]
    [InlineData(4, 512, 4)]
    [InlineData(8, 2, 2)]
    public void ClampsAnArtDmxLength(int present, int declared, int expected)
    {
        byte[] artDmx = Packets.ArtDmx(0x8123, new byte[present], length: declared);
        Assert.Equal(DropReason.None, ArtNetPacket.Read(artDmx, out ArtNetPacket packet));
        Assert.Equal((0x0123, expected), (packet.PortAddress, packet.Slots.Length));
    }

    [Theory]
    [InlineData(0x5100, DropReason.OtherStartCode)] // ArtNzs
    [InlineData(0xF800, DropReason.Unsupported)] // ArtIpProg
    [InlineData(0x2100, DropReason.Unsupported)] // ArtPollReply
    public void TakesNothingFromOtherArtNetPackets(int opcode, DropReason expected) =>
        Assert.Equal(expected, ArtNetPacket.Read(Packets.ArtNet(opcode, Packets.Full(1, 30)), out _));

    [Theory]
    [InlineData(0x41, 255, DropReason.None)]
    [InlineData(0x81, 1, DropReason.BadHeader)]
    [InlineData(0x42, 1, DropReason.Unsupported)] // query
    [InlineData(0x45, 1, DropReason.Unsupported)] // reply
    [InlineData(0x49, 1, DropReason.Unsupported)] // storage
    [InlineData(0x41, 250, DropReason.Unsupported)] // JSON configuration
    public void TakesDdpPixelsOnlyFromDisplayPackets(int flags, int id, DropReason expected) =>
        Assert.Equal(expected, DdpPacket.Read(Packets.Ddp(0, [1], flags, id), out _));

    [Fact]
    public void SkipsADdpTimecode()
    {
        DdpPacket.Read([0x51, 0, 0x0B, 1, 0, 1, 0, 2, 0, 2, 9, 9, 9, 9, 7, 8], out DdpPacket packet);
        Assert.Equal((65538, true), (packet.Offset, packet.Push));
        Assert.Equal([7, 8], packet.Data.ToArray());
    }

    [Fact]
    public void DropsJustTheTwentySequenceNumbersUpToTheLast()
    {
        for (int last = 0; last < 256; last++)
        {
            int[] stale = [.. Enumerable.Range(0, 20).Select(back => (last - back + 256) % 256).Order()];
            var found = Enumerable.Range(0, 256).Where(next => SequenceTracker.IsStale((byte)last, (byte)next));
            Assert.Equal(stale, found);
        }
    }

    [Fact]
    public void NamesTheStandardsMulticastGroups()
    {
        Assert.Equal("239.255.31.26", SacnPacket.Group(7962).ToString());
        Assert.Equal("ff18::8300:1f1a", SacnPacket.Group(7962, ipv6: true).ToString());
    }

    [Fact]
    public void KeepsASourceNameOnOneLine() => Assert.Equal("a [2J b\uFFFD", WireText.Read([.. "a\e[2J\nb"u8, 0xFF]));

    [Fact]
    public void WritesPacketsAsTheStandardsSpellThem()
    {
        var sacn = new SacnWriter(FirstCid, "Desk", 120, 9);
        Assert.Equal(Packets.Sacn(3, [1, 2], sequence: 1, priority: 120, sync: 9), sacn.Levels(3, [1, 2]).ToArray());
        byte[] terminated = Packets.Sacn(3, [], sequence: 2, priority: 120, sync: 9, options: 0x40);
        Assert.Equal(terminated, sacn.Levels(3, [], terminated: true).ToArray());
        Assert.Equal(Packets.SacnSync(9, sequence: 1), sacn.Sync().ToArray());
        Assert.Equal(Packets.SacnDiscovery(3), sacn.Discovery([3], 0, 0).ToArray());

        var artNet = new ArtNetWriter();
        Assert.Equal(Packets.ArtDmx(291, [1, 2, 3, 0], sequence: 1), artNet.Levels(291, [1, 2, 3]).ToArray());
        Assert.Equal(Packets.ArtSync(), artNet.Sync().ToArray());
        Assert.DoesNotContain(0, Enumerable.Range(0, 600).Select(_ => (int)artNet.Levels(291, [0])[12]));

        Assert.Equal([0x41, 1, 0, 1, 0, 1, 0, 2, 0, 1, 7], DdpPacket.Write(65538, [7], push: true, count: 15));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void NoMutatedPacketThrowsAndEachIsCounted(int seed)
    {
        (Protocol Protocol, byte[] Bytes)[] samples =
        [
            (Protocol.Sacn, Packets.Sacn(1, Packets.Full(9), sync: 1)),
            (Protocol.Sacn, Packets.Sacn(2, [100, 0, 255], startCode: 0xDD)),
            (Protocol.Sacn, Packets.Sacn(1, [], options: Packets.Terminated)),
            (Protocol.Sacn, Packets.SacnSync(1)),
            (Protocol.Sacn, Packets.SacnDiscovery(1)),
            (Protocol.Sacn, Packets.DraftSacn(1, [1, 2, 3])),
            (Protocol.ArtNet, Packets.ArtDmx(1, Packets.Full(9))),
            (Protocol.ArtNet, Packets.ArtSync()),
            (Protocol.ArtNet, Packets.TargetedArtPoll(0, 9)),
            (Protocol.ArtNet, Packets.ArtAddress(1)),
            (Protocol.Ddp, Packets.Ddp(0, Packets.Full(9, 700))),
            (Protocol.Ddp, Packets.Ddp(590, Packets.Full(9, 30), flags: 0x50)),
        ];
        string merge = seed == 1 ? "ltp" : "htp";
        string input = $"protocols: [sacn, artnet, ddp], merge: {merge}";
        var show = new FakeShow(FakeShow.Patch("pixels: 200, on_loss: fade 1s", input));
        var random = new Random(seed);
        const int Count = 30_000;
        for (int sent = 0; sent < Count; sent++)
        {
            // Each is an array of its own length, so a read past its end throws.
            var (protocol, sample) = samples[random.Next(samples.Length)];
            byte[] packet = sample[..(random.Next(3) == 0 ? random.Next(sample.Length) : sample.Length)];
            int changes = random.Next(4);
            if (packet.Length == 0) changes = 0;
            for (int change = 0; change < changes; change++)
            {
                int at = random.Next(Math.Min(packet.Length, 130));
                packet[at] = (byte)(random.Next(2) == 0 ? random.Next(256) : -random.Next(2));
            }
            show.Receive(protocol, packet, host: random.Next(3));
            show.Wait(random.Next(1000) == 0 ? 11_000 : random.Next(4));
        }
        long Counted(Protocol protocol) => Enum.GetValues<DropReason>().Sum(reason => show.Packets(reason, protocol));
        Assert.Equal(Count, Enum.GetValues<Protocol>().Sum(Counted));
    }
}
