using System.Collections.Concurrent;
using PixelBridge.Commands;
using PixelBridge.Hardware;
using PixelBridge.Hardware.Linux;
using PixelBridge.Pixels.Waveforms;
using PixelBridge.Setup.Verifying;
using PixelBridge.Tests.Patching;

namespace PixelBridge.Tests.Setup.Verifying;

/// <summary>A Pi whose drivers put a datasheet's signal on the pins, or one with a fault.</summary>
internal sealed class FakeBoard : IDisposable
{
    public FakeBoard(string processor)
    {
        Sampler = new FakeSampler(gpio => gpio == DeadGpio ? [(false, 1e6)] : Signal.Frame(Showing[gpio], Fault));
        Sampler.Files.Write("sys/firmware/devicetree/base/compatible", $"brcm,{processor}\0");
        Sampler.Files.Write("sys/firmware/devicetree/base/model", "Made-up Pi\0");
        Sampler.Files.Write("proc/sys/kernel/osrelease", "6.12.47\n");
        Bench = new Bench(Sampler.System, Sampler, (_, kernel) => new Driver(this, kernel));
    }

    public FakeSampler Sampler { get; }

    public Bench Bench { get; set; }

    public Fault Fault { get; set; }

    public int? DeadGpio { get; set; }

    /// <summary>What an SPI byte takes, in its own clocks. Null where a frame takes no time.</summary>
    public double? ClocksPerByte { get; set; }

    /// <summary>Runs when a frame that is not dark has been latched.</summary>
    public Action? OnLight { get; set; }

    public ConcurrentDictionary<int, byte[]> Showing { get; } = [];

    /// <summary>The last frame on each pin that was not dark.</summary>
    public ConcurrentDictionary<int, byte[]> Shown { get; } = [];

    public int OpenDrivers { get; private set; }

    public string Said { get; private set; } = "";

    public Verification Verify(params string[] outputs) =>
        VerifyPatch(Patches.Outputs(outputs), CancellationToken.None);

    public Verification VerifyPatch(string patch, CancellationToken stopping)
    {
        using var output = new StringWriter { NewLine = "\n" };
        string path = Sampler.Files.Write("patch.yaml", patch);
        Verification found = VerifyCommand.Measure(Bench, path, "node", output, stopping);
        VerifyPrinter.Print(found, output);
        Said = output.ToString();
        return found;
    }

    public void AssertDarkAndClosed()
    {
        Assert.NotEmpty(Shown);
        Assert.All(Showing.Values, strip => Assert.Equal(0, strip.Max()));
        Assert.Equal((0, false), (OpenDrivers, Sampler.IsOpen));
    }

    public void Dispose() => Sampler.Dispose();

    private sealed class Driver(FakeBoard board, IKernel kernel) : IStripDriver
    {
        private DevicePlan? _plan;

        public void Configure(DevicePlan plan)
        {
            Assert.False(_plan?.Driver == DriverKind.Pio, "An open PIO driver was set up again.");
            if (_plan is null) board.OpenDrivers++;
            _plan = plan;
        }

        public void Send(byte[][] strips)
        {
            Assert.NotNull(_plan);
            foreach (var (strip, bytes) in _plan.Strips.Zip(strips))
            {
                board.Showing[strip.Gpio] = bytes;
                if (bytes.ContainsAnyExcept((byte)0)) board.Shown[strip.Gpio] = bytes;
            }
            if (_plan.Waveform is SpiWaveform spi && board.ClocksPerByte is { } clocks)
            {
                const double CallMicroseconds = 900;
                double wire = spi.TransferBytes * clocks * spi.Tick / 1000;
                kernel.SleepUntil(kernel.Now + TimeSpan.FromMicroseconds(CallMicroseconds + wire));
            }
            Thread.Yield();
            try
            {
                if (strips[0].ContainsAnyExcept((byte)0)) board.OnLight?.Invoke();
            }
            catch (DeviceException)
            {
                Dispose();
                throw;
            }
        }

        public void Dispose()
        {
            if (_plan is not null) board.OpenDrivers--;
            _plan = null;
        }
    }
}
