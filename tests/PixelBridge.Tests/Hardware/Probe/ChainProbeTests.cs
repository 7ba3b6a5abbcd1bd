using PixelBridge.Hardware;
using PixelBridge.Hardware.Probe;
using PixelBridge.Hardware.Spi;

namespace PixelBridge.Tests.Hardware.Probe;

public sealed class ChainProbeTests
{
    private const string Device = "/dev/spidev0.0";

    public static TheoryData<double, double, double, double> Edges =>
    [
        .. from turn in new[] { 0.8, 1.2 }
           from period in new[] { 0.8, 0.997, 1.2 }
           from width in new[] { 0.8, 1.2 }
           from byteGap in new[] { 0.0, 1.0 }
           select (turn, period, width, byteGap),
    ];

    [Theory]
    [MemberData(nameof(Edges))]
    public void EveryChipIsCountedAndRatedAtTheEdgesOfTheTolerances(
        double turn, double period, double width, double byteGap)
    {
        var random = new Random(6112);
        int[] chips = [.. Enumerable.Range(0, 560).Select(_ => random.Next(2) == 0 ? 5 : 12)];
        using var chain = new FakeChain(chips) { Stretch = (turn, period, width), ByteGap = byteGap };

        ChainReply reply = chain.Probe().Ask(Device, 10, chips.Length);

        Assert.Equal(ReplyEnd.Quiet, reply.End);
        Assert.Equal(chips, reply.Milliamps);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.5)]
    public void OneTransferCarriesAResetAndOnePulseOfFiftyMicroseconds(double byteGap)
    {
        using var chain = new FakeChain(12) { ByteGap = byteGap };
        chain.Probe().Ask(Device, 10, 1);

        var (from, to) = Assert.Single(Assert.Single(chain.Sent));
        Assert.True(from > 250);
        Assert.InRange(to - from, 40, 60);
    }

    [Fact]
    public void TheLongestStripFitsOneUnbrokenTransferHoweverLargeTheBuffer()
    {
        IEnumerable<int> chips = Enumerable.Repeat(12, 8192);
        using var chain = new FakeChain(chips) { Stretch = (1.2, 1.2, 1.2), BufferSize = 1 << 20 };
        Assert.Equal((8192, ReplyEnd.Quiet), Ask(chain, 8192));
    }

    [Fact]
    public void ABufferThatIsNoMultipleOfTheDmaBlockIsNotOverrun()
    {
        using var chain = new FakeChain(12, 12) { BufferSize = 5000 };
        Assert.Equal((2, ReplyEnd.Quiet), Ask(chain, 2));
    }

    [Fact]
    public void AChainThatOutlastsTheTransferIsNeverGivenAsCounted()
    {
        foreach (int chips in Enumerable.Range(808, 12))
        {
            using var chain = new FakeChain(Enumerable.Repeat(12, chips));
            var (count, end) = Ask(chain, 100);
            if (end == ReplyEnd.Quiet) Assert.True(count == chips && chips < 815, $"{chips}");
            else Assert.True(end == ReplyEnd.CutShort && count <= chips, $"{chips}");
        }
    }

    [Fact]
    public void AStripTooLongForTheBufferIsRefusedWithTheRemedyBeforeAnythingIsSent()
    {
        using var kernel = new AnyNode();
        var probe = new ChainProbe(kernel.System, new SpiPort(kernel, kernel.System).Open, _ => { });
        var refusal = Assert.Throws<DeviceException>(() => probe.Ask(Device, 10, 1000));
        Assert.Contains("add spidev.bufsiz=65536", refusal.Message);
    }

    [Fact]
    public void NoReplyIsToldFromNoCircuit()
    {
        using FakeChain silent = new();
        using FakeChain low = new(12) { StuckAt = false };
        using FakeChain high = new(12) { StuckAt = true };
        Assert.Equal((0, ReplyEnd.Quiet), Ask(silent, 10));
        Assert.Equal((0, ReplyEnd.NoEcho), Ask(low, 10));
        Assert.Equal((0, ReplyEnd.HeldHigh), Ask(high, 10));
    }

    [Theory]
    [InlineData(1.6)]
    [InlineData(2.5)]
    public void ASlowedCoreClockGivesNoReplyRatherThanAWrongOne(double slowdown)
    {
        using var chain = new FakeChain(12, 12, 12) { Slowdown = slowdown };
        Assert.Equal((0, ReplyEnd.Quiet), Ask(chain, 3));
    }

    // The request is from 320 to 368 µs, and three chips answer at 378, 458 and 538.
    [Theory]
    [InlineData(420, 422)]
    [InlineData(410, 430)]
    [InlineData(470, 510)]
    [InlineData(366, 380)]
    [InlineData(2000, 2020)]
    [InlineData(618, 1e9)]
    public void NoiseIsNotCountedAsAChip(double from, double to)
    {
        using var chain = new FakeChain(12, 12, 12) { Noise = [(from, to)] };
        Assert.Equal(ReplyEnd.Garbled, Ask(chain, 3).End);
    }

    [Fact]
    public void ADataPinThatStartsHighDoesNoHarm()
    {
        using var chain = new FakeChain(12, 12, 12) { Noise = [(0, 4)] };
        Assert.Equal((3, ReplyEnd.Quiet), Ask(chain, 3));
    }

    private static (int Count, ReplyEnd End) Ask(FakeChain chain, int expected)
    {
        ChainReply reply = chain.Probe().Ask(Device, 10, expected);
        return (reply.Milliamps.Count, reply.End);
    }

    private sealed class AnyNode() : FakeKernel(Device)
    {
        protected override int Handle(uint request, Span<byte> argument) =>
            request == 0x80016B01 ? 0 : throw new NotSupportedException();
    }
}
