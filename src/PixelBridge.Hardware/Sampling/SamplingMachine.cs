using PixelBridge.Hardware.Linux;
using PixelBridge.Hardware.Pio;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware.Sampling;

/// <summary>
/// A PIO state machine that shifts in one pin for ever. It never changes a pin's function, so it can watch any driver.
/// One thread may receive while another makes the other calls.
/// </summary>
internal sealed class SamplingMachine : IDisposable
{
    public const string Path = PioWaveform.Device;

    /// <summary>At 50 MHz, which the DMA of older kernels can carry beside a frame that is going out.</summary>
    public const int SampleNanoseconds = 20;

    private const ushort ShiftInOnePin = 0x4001;
    private const uint JoinFifos = 1u << 31;
    private const uint ShiftRight = 1 << 18;
    private const uint AutoPush = 1 << 16;
    private const uint ClockDivider = SampleNanoseconds / 5 << 16;

    // Until August 2026 the kernel started a burst on one word, and the rest of the burst repeated stale data.
    private const uint RequestDmaAtEightWords = 0x80000100 | 8;

    // FDEBUG. Bit n is set while machine n waits on a full FIFO, and stays set until a one is written to it.
    private const uint StallRegister = 0xF0000008;

    private readonly DeviceFile _file;
    private readonly PioMachine _machine;
    private readonly int _origin;

    /// <param name="bufferBytes">For good: setting a buffer twice on one descriptor can hang the kernel.</param>
    /// <exception cref="DeviceException">There is no machine or DMA channel to be had, or no such buffer.</exception>
    public SamplingMachine(IKernel kernel, SystemFiles system, int bufferBytes)
    {
        int descriptor = kernel.Open(Path);
        if (descriptor < 0) throw new DeviceException(WhyNotOpen(descriptor));
        _file = new DeviceFile(kernel, descriptor, Path);
        _machine = new PioMachine(_file);
        try
        {
            _file.Require(_machine.Claim(), "find a free state machine");
            _origin = _file.Require(_machine.Load([ShiftInOnePin]), "load a sampling program");
            Rp1Dma.RequireFreeChannel(system, Path);
            _file.Require(_machine.SetBuffer(bufferBytes, receives: true), "set up DMA for sampling");
            _file.Require(_machine.SetReceiveControl(RequestDmaAtEightWords), "set its DMA threshold");
        }
        catch (DeviceException)
        {
            _file.Dispose();
            throw;
        }
    }

    public void Watch(int gpio)
    {
        uint wrapOnItself = (uint)(_origin << 12 | _origin << 7);
        uint[] registers = [ClockDivider, wrapOnItself, JoinFifos | ShiftRight | AutoPush, (uint)gpio << 15];
        _file.Require(_machine.EnableInput(gpio), $"read GPIO {gpio}");
        _file.Require(_machine.Initialise(_origin, registers), "set up sampling");
        _file.Require(_machine.Enable(true), "start sampling");
    }

    /// <summary>Returns when the words are full. The earliest sample of each is its lowest bit.</summary>
    public void Receive(Span<uint> words) => _file.Require(_machine.Receive(words), "hand over its samples");

    public void ClearStall() =>
        _file.Require(_machine.WriteRegister(StallRegister, 1u << _machine.Index), "clear its flag for lost samples");

    public bool HasStalled()
    {
        _file.Require(_machine.ReadRegister(StallRegister, out uint flags), "read its flag for lost samples");
        return (flags >> _machine.Index & 1) != 0;
    }

    public void Dispose() => _file.Dispose();

    private static string WhyNotOpen(int result) => result == -Errno.NoSuchFile
        ? $"{Path} does not exist; upgrade the system, run 'sudo rpi-eeprom-update -a', then reboot."
        : DeviceFile.WhyNotOpen(Path, result, "gpio");
}
