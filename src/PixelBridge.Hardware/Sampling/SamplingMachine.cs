using System.Runtime.InteropServices;
using PixelBridge.Hardware.Linux;
using PixelBridge.Hardware.Pio;

namespace PixelBridge.Hardware.Sampling;

/// <summary>
/// A PIO state machine that shifts in one pin for ever, through the ioctls of the kernel's rp1-pio driver. It never
/// changes a pin's function, so it can watch any driver. One thread may receive while another makes the other calls.
/// </summary>
internal sealed unsafe class SamplingMachine : IDisposable
{
    public const string Path = "/dev/pio0";

    /// <summary>At 50 MHz, which the DMA of older kernels can carry beside a frame that is going out.</summary>
    public const int SampleNanoseconds = 20;

    /// <summary>The largest buffer that every kernel fills in one piece.</summary>
    public const int ShortBufferBytes = 65532;

    private const uint ConfigureTransfer = 0x40086600;
    private const uint Transfer16 = 0x40106601;
    private const uint Transfer32 = 0x40106602;
    private const uint ConfigureTransfer32 = 0x400C6603;
    private const uint ReadRegister = 0x40106608;
    private const uint WriteRegister = 0x40106609;
    private const uint AddProgram = 0x4044660B;
    private const uint ClaimMachine = 0x40026614;
    private const uint InitMachine = 0x4014661E;
    private const uint SetEnabled = 0x40046625;
    private const uint SetDmaControl = 0x4008662B;
    private const uint SetInputEnabled = 0x40046638;

    private const int FromMachine = 1;
    private const int AnyOrigin = 0xFFFF;
    private const uint ShiftInOnePin = 0x4001;
    private const uint JoinFifos = 1u << 31;
    private const uint ShiftRight = 1 << 18;
    private const uint AutoPush = 1 << 16;
    private const uint ClockDivider = SampleNanoseconds / 5 << 16;

    // Until August 2026 the kernel started a burst on one word, and the rest of the burst repeated stale data.
    private const uint RequestDmaAtEightWords = 0x80000100 | 8;

    // FDEBUG. Bit n is set while machine n waits on a full FIFO, and stays set until a one is written to it.
    private const uint StallRegister = 0xF0000008;

    private readonly DeviceFile _file;
    private readonly int _index;
    private readonly int _origin;

    /// <param name="bufferBytes">For good: setting a buffer twice on one descriptor can hang the kernel.</param>
    /// <exception cref="DeviceException">There is no machine or DMA channel to be had, or no such buffer.</exception>
    public SamplingMachine(IKernel kernel, SystemFiles system, int bufferBytes)
    {
        int descriptor = kernel.Open(Path);
        if (descriptor < 0) throw new DeviceException(WhyNotOpen(descriptor));
        _file = new DeviceFile(kernel, descriptor, Path);
        try
        {
            _index = _file.Require(Call(ClaimMachine, 0), "find a free state machine");
            _origin = _file.Require(Call(AddProgram, Pair(1, AnyOrigin), ShiftInOnePin), "load a sampling program");
            Rp1Dma.RequireFreeChannel(system, Path);
            int result = bufferBytes <= ShortBufferBytes
                ? Call(ConfigureTransfer, Pair(_index, FromMachine), Pair(bufferBytes, 1))
                : Call(ConfigureTransfer32, Pair(_index, FromMachine), (uint)bufferBytes, 1);
            _file.Require(result, "set up DMA for sampling");
            _file.Require(Call(SetDmaControl, Pair(_index, 0), RequestDmaAtEightWords), "set its DMA threshold");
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
        const uint Shifting = JoinFifos | ShiftRight | AutoPush;
        _file.Require(Call(SetInputEnabled, Pair(gpio, 1)), $"read GPIO {gpio}");
        int result = Call(InitMachine, Pair(_index, _origin), ClockDivider, wrapOnItself, Shifting, (uint)gpio << 15);
        _file.Require(result, "set up sampling");
        _file.Require(Call(SetEnabled, Pair(1 << _index, 1)), "start sampling");
    }

    /// <summary>Returns when the words are full. The earliest sample of each is its lowest bit.</summary>
    public void Receive(Span<uint> words)
    {
        uint bytes = (uint)words.Length * sizeof(uint);
        uint request = bytes <= ShortBufferBytes ? Transfer16 : Transfer32;
        fixed (uint* address = words)
            _file.Require(CallWith(request, Pair(_index, FromMachine), bytes, address), "hand over its samples");
    }

    public void ClearStall()
    {
        uint flag = 1u << _index;
        _file.Require(CallWith(WriteRegister, StallRegister, sizeof(uint), &flag), "clear its flag for lost samples");
    }

    public bool HasStalled()
    {
        uint flags = 0;
        _file.Require(CallWith(ReadRegister, StallRegister, sizeof(uint), &flags), "read its flag for lost samples");
        return (flags >> _index & 1) != 0;
    }

    public void Dispose() => _file.Dispose();

    private static string WhyNotOpen(int result) => result == -Errno.NoSuchFile
        ? $"{Path} does not exist; upgrade the system, run 'sudo rpi-eeprom-update -a', then reboot."
        : DeviceFile.WhyNotOpen(Path, result, "gpio");

    private static uint Pair(int first, int second) => (uint)(first | second << 16);

    private int CallWith(uint request, uint first, uint second, uint* address) =>
        Call(request, first, second, (uint)address, (uint)((ulong)address >> 32));

    private int Call(uint request, params ReadOnlySpan<uint> words)
    {
        // The kernel copies as many bytes back as a positive result says, which can be more than the words have.
        Span<uint> argument = stackalloc uint[32];
        words.CopyTo(argument);
        return _file.Call(request, MemoryMarshal.AsBytes(argument));
    }
}
