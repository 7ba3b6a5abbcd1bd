using PixelBridge.Hardware.Virtual;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Waveforms;
using static PixelBridge.Tests.Hardware.Plans;

namespace PixelBridge.Tests.Hardware.Virtual;

public sealed class VirtualDriverTests : IDisposable
{
    private readonly VirtualDriver _driver = new();

    public static TheoryData<DriverKind> Waveforms => [DriverKind.Spi, DriverKind.Dpi, DriverKind.Pio];

    public void Dispose() => _driver.Dispose();

    [Theory]
    [MemberData(nameof(Waveforms))]
    public void EachWaveformReachesTheStripModelsWithoutAFault(DriverKind kind)
    {
        byte[][] frame = _driver.Play(PlanFor(kind));
        AssertShowing(_driver.Strips, frame);
        Assert.All(_driver.Strips, strip => Assert.Equal(1, strip.Frames));
    }

    [Theory]
    [MemberData(nameof(Waveforms))]
    public void AFrameAllocatesNothing(DriverKind kind) => AssertSendingAllocatesNothing(_driver, PlanFor(kind));

    [Fact]
    public void AStripThatStaysKeepsWhatItShowsOverAReload()
    {
        byte[][] frame = _driver.Play(Plans.Pio(Strip(4, 5), Strip(5, 5)));
        _driver.Configure(Plans.Pio(Strip(3, 2), Strip(4, 5)));
        AssertShowing(_driver.Strips, [new byte[6], frame[0]]);
    }

    private static DevicePlan PlanFor(DriverKind kind) => kind switch
    {
        DriverKind.Spi => Plans.Spi(Strip(10, 20), Board.Any),
        DriverKind.Dpi => Plans.Dpi(EveryChip),
        _ => Plans.Pio(EveryChip),
    };
}
