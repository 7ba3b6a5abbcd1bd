using PixelBridge.Hardware;
using PixelBridge.Hardware.Spi;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Waveforms;
using static PixelBridge.Tests.Hardware.Plans;

namespace PixelBridge.Tests.Hardware.Spi;

public sealed class SpiDriverTests : IDisposable
{
    private readonly FakeSpidev _kernel;
    private readonly SpiDriver _driver;
    private readonly DevicePlan _plan = Plans.Spi(Strip(10, 50, "sk6812mini-012"), Board.Pi4);

    public SpiDriverTests()
    {
        Needs.Linux();
        Needs.Program("cc");
        _kernel = new FakeSpidev();
        _driver = new SpiDriver(_kernel, _kernel.System);
    }

    private static (string, int)[] Clocks =>
        [("pi3", 250), ("pi3", 400), ("zero2", 250), ("zero2", 400), ("pi4", 500), ("pi4", 550), ("pi5", 200)];

    public static TheoryData<string, int, string, int> EveryChipOnEveryClock =>
    [
        .. from board in Clocks
           from chip in Chip.All
           from symbolBits in new[] { 4, 8 }
           select (board.Item1, board.Item2, chip.Name, symbolBits),
    ];

    public void Dispose()
    {
        _driver.Dispose();
        _kernel.Dispose();
    }

    [Theory]
    [MemberData(nameof(EveryChipOnEveryClock))]
    public void EveryPulseIsInsideTheDatasheet(string board, int megahertz, string chip, int symbolBits)
    {
        _kernel.SourceHertz = megahertz * 1_000_000L;
        foreach (Board known in new[] { Board.Models.Single(model => model.Id == board), Board.Any })
            Show(Plans.Spi(Strip(10, 9, chip), known, symbolBits));
        Assert.Equal(2, _kernel.Transfers);
    }

    [Theory]
    [InlineData("sk6812mini")]
    [InlineData("sk6812mini-012")]
    public void OnePixelIsStillLongEnoughForDma(string chip) => Show(Plans.Spi(Strip(10, 1, chip), Board.Pi4));

    [Theory]
    [InlineData(4)]
    [InlineData(8)]
    public void APauseBetweenBytesOnlyLengthensALow(int symbolBits)
    {
        _kernel.PausesBetweenBytes = true;
        Show(Plans.Spi(_plan.Strips[0], Board.Pi4, symbolBits));
    }

    [Fact]
    public void APinThatStartsHighCannotShiftTheFrame()
    {
        _kernel.StartsHigh = true;
        _kernel.Wires.Plug(_plan);
        Assert.Equal(_driver.Play(_plan)[0], _kernel.Wires[10].Showing);
    }

    [Fact]
    public void AnIdleCoreClockWouldBeCaught()
    {
        _kernel.IdleHertz = 200_000_000;
        Assert.Matches("^T1H lasted [0-9]{4} ns", FaultOf(_plan));
    }

    [Fact]
    public void ThreeBitSymbolsAt2400KilohertzWouldBeCaught()
    {
        using var bus = new SpiPort(_kernel, _kernel.System).Open("/dev/spidev0.0", 10, 2_400_000, 109);
        _kernel.Wires.Plug(Plans.Spi(Strip(10, 1, "sk6812mini-012"), Board.Pi4));
        bus.Write([.. new byte[100], 0x92, 0x49, 0x24, 0x92, 0x49, 0x24, 0x92, 0x49, 0x24]);
        Assert.StartsWith("T0H lasted 420 ns", _kernel.Wires[10].FirstFault);
    }

    [Fact]
    public void ATransferThatTheKernelSplitsWouldBeCaught()
    {
        _kernel.BufferSize = 131072;
        Assert.StartsWith("a frame ended after", FaultOf(Plans.Spi(Strip(10, 5500), Board.Pi4)));
    }

    [Theory]
    [InlineData(4096, 400, "spidev.bufsiz=65536")]
    [InlineData(4000, 323, "spidev.bufsiz=65536")] // under 4000 bytes until the kernel rounds it up
    [InlineData(65536, 6000, "spidev.bufsiz=131072")]
    public void AFrameAboveTheKernelsBufferIsRefusedWithTheLineToAdd(int bufferSize, int pixels, string remedy)
    {
        _kernel.BufferSize = bufferSize;
        var refusal = Assert.Throws<DeviceException>(() => _driver.Configure(Plans.Spi(Strip(10, pixels), Board.Pi5)));
        Assert.Contains($"{remedy} to the one line in /boot/firmware/cmdline.txt", refusal.Message);
    }

    [Theory]
    [InlineData(2, "dtparam=spi=on")]
    [InlineData(13, "usermod -aG spi")]
    public void ANodeThatWillNotOpenGetsItsRemedy(int error, string remedy)
    {
        _kernel.OpenError = error;
        Assert.Contains(remedy, Assert.Throws<DeviceException>(() => _driver.Configure(_plan)).Message);
    }

    [Theory]
    [InlineData(FakeSpidev.ReadMode, 25, "does not answer as an SPI device")]
    [InlineData(FakeSpidev.Message, 5, "/dev/spidev0.0 failed")]
    public void AFailureClosesTheDeviceAndCanBeRetried(uint request, int error, string cause)
    {
        _kernel.Refuses = (request, error);
        Assert.Contains(cause, Assert.Throws<DeviceException>(() => _driver.Play(_plan)).Message);
        Assert.False(_kernel.IsOpen);

        _kernel.Refuses = default;
        Show(_plan);
    }

    [Fact]
    public void AFrameAllocatesNothing() => AssertSendingAllocatesNothing(_driver, _plan);

    private void Show(DevicePlan plan) => _kernel.Wires.Show(_driver, plan);

    private string? FaultOf(DevicePlan plan)
    {
        _kernel.Wires.Plug(plan);
        _driver.Play(plan);
        return _kernel.Wires[10].FirstFault;
    }
}
