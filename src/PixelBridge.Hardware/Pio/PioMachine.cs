using System.Runtime.InteropServices;
using PixelBridge.Hardware.Linux;

namespace PixelBridge.Hardware.Pio;

/// <summary>
/// One claimed state machine, through the ioctls of the kernel's rp1-pio driver. Closing the file frees all it holds.
/// </summary>
internal sealed class PioMachine(DeviceFile file)
{
    /// <summary>The longest transfer that the 16-bit calls can describe. Kernels before 2025 lack the others.</summary>
    public const int LongestShortTransfer = 65532;

    private const uint ConfigureTransfer = 0x40086600;
    private const uint Transfer16 = 0x40106601;
    private const uint Transfer32 = 0x40106602;
    private const uint ConfigureTransfer32 = 0x400C6603;
    private const uint AddProgram = 0x4044660B;
    private const uint RemoveProgram = 0x4004660C;
    private const uint ClaimMachine = 0x40026614;
    private const uint InitMachine = 0x4014661E;
    private const uint SetLevels = 0x400C6623;
    private const uint SetDirections = 0x400C6624;
    private const uint SetEnabled = 0x40046625;
    private const uint FifoState = 0x4008662C;
    private const uint SetPinFunction = 0x40046633;
    private const uint SetPinPulls = 0x40046634;
    private const int AnyOrigin = 0xFFFF;
    private const int ToMachine = 0;

    // The kernel copies as many bytes back as a positive result says, which can be more than the argument has.
    private readonly uint[] _argument = new uint[32];
    private int _index;

    public DeviceFile File => file;

    /// <summary>Takes any free machine.</summary>
    public int Claim()
    {
        _index = Call(ClaimMachine, 0);
        return _index;
    }

    /// <summary>
    /// One DMA buffer, so that a frame is never split and none can queue. Only once for each descriptor: some kernels
    /// free the former channel under a spinlock, and hang.
    /// </summary>
    public int SetBuffer(int bytes) => bytes <= LongestShortTransfer
        ? Call(ConfigureTransfer, Pair(_index, ToMachine), Pair(bytes, 1))
        : Call(ConfigureTransfer32, Pair(_index, ToMachine), (uint)bytes, 1);

    /// <summary>Returns the address of the first instruction.</summary>
    public int Load(ushort[] program)
    {
        IEnumerable<uint> words = program.Chunk(2).Select(two => Pair(two[0], two.ElementAtOrDefault(1)));
        return Call(AddProgram, [Pair(program.Length, AnyOrigin), .. words]);
    }

    public int Unload(int origin, int length) => Call(RemoveProgram, Pair(length, origin));

    /// <summary>Also empties the FIFO.</summary>
    public int Initialise(int origin, uint[] registers) => Call(InitMachine, [Pair(_index, origin), .. registers]);

    public int Enable(bool on) => Call(SetEnabled, Pair(1 << _index, on ? 1 : 0));

    /// <summary>Bit n of a mask of pins is GPIO n.</summary>
    public int SetLow(uint pins) => Call(SetLevels, (uint)_index, 0, pins);

    public int SetOutputs(uint pins, bool output) => Call(SetDirections, (uint)_index, output ? pins : 0, pins);

    public int SetFunction(int gpio, int function) => Call(SetPinFunction, Pair(gpio, function));

    public int PullDown(int gpio) => Call(SetPinPulls, Pair(gpio, 1 << 8));

    /// <summary>Early kernels return when DMA has ended, later ones as soon as it has begun.</summary>
    public unsafe int Transfer(ReadOnlySpan<byte> data)
    {
        fixed (byte* address = data)
        {
            uint request = data.Length <= LongestShortTransfer ? Transfer16 : Transfer32;
            uint low = (uint)address;
            uint high = (uint)((ulong)address >> 32);
            return Call(request, Pair(_index, ToMachine), (uint)data.Length, low, high);
        }
    }

    /// <summary>Null where the firmware will not say.</summary>
    public bool? IsDrained() => Call(FifoState, Pair(_index, 1)) < 0 ? null : (_argument[1] >> 16 & 0xFF) != 0;

    private static uint Pair(int first, int second) => (uint)(first | second << 16);

    private int Call(uint request, params ReadOnlySpan<uint> words)
    {
        Array.Clear(_argument);
        words.CopyTo(_argument);
        return file.Call(request, MemoryMarshal.AsBytes(_argument.AsSpan()));
    }
}
