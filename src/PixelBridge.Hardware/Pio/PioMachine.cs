using System.Runtime.InteropServices;
using PixelBridge.Hardware.Linux;

namespace PixelBridge.Hardware.Pio;

/// <summary>
/// One claimed state machine, through the ioctls of the kernel's rp1-pio driver. Closing the file frees all it holds.
/// One thread may transfer while another makes the other calls.
/// </summary>
internal sealed unsafe class PioMachine(DeviceFile file)
{
    /// <summary>The longest transfer that the 16-bit calls can describe. Kernels before 2025 lack the others.</summary>
    public const int LongestShortTransfer = 65532;

    private const uint ConfigureTransfer = 0x40086600;
    private const uint Transfer16 = 0x40106601;
    private const uint Transfer32 = 0x40106602;
    private const uint ConfigureTransfer32 = 0x400C6603;
    private const uint ReadHardware = 0x40106608;
    private const uint WriteHardware = 0x40106609;
    private const uint AddProgram = 0x4044660B;
    private const uint RemoveProgram = 0x4004660C;
    private const uint ClaimMachine = 0x40026614;
    private const uint InitMachine = 0x4014661E;
    private const uint SetLevels = 0x400C6623;
    private const uint SetDirections = 0x400C6624;
    private const uint SetEnabled = 0x40046625;
    private const uint SetDmaControl = 0x4008662B;
    private const uint FifoState = 0x4008662C;
    private const uint SetPinFunction = 0x40046633;
    private const uint SetPinPulls = 0x40046634;
    private const uint SetInputEnabled = 0x40046638;
    private const int AnyOrigin = 0xFFFF;
    private const int ToMachine = 0;
    private const int FromMachine = 1;

    // The kernel copies as many bytes back as a positive result says, which can be more than a call's own argument has.
    private const int ArgumentWords = 32;

    public DeviceFile File => file;

    /// <summary>Which of the block's machines was claimed.</summary>
    public int Index { get; private set; }

    /// <summary>Takes any free machine.</summary>
    public int Claim()
    {
        Index = Call(ClaimMachine, 0);
        return Index;
    }

    /// <summary>
    /// One DMA buffer, so that a frame is never split and none can queue. Only once for each descriptor: some kernels
    /// free the former channel under a spinlock, and hang.
    /// </summary>
    public int SetBuffer(int bytes, bool receives = false)
    {
        uint channel = Pair(Index, receives ? FromMachine : ToMachine);
        return bytes <= LongestShortTransfer
            ? Call(ConfigureTransfer, channel, Pair(bytes, 1))
            : Call(ConfigureTransfer32, channel, (uint)bytes, 1);
    }

    /// <summary>Sets DMACTRL_RX, which says when the FIFO asks for DMA.</summary>
    public int SetReceiveControl(uint value) => Call(SetDmaControl, Pair(Index, 0), value);

    /// <summary>Returns the address of the first instruction.</summary>
    public int Load(ushort[] program)
    {
        IEnumerable<uint> words = program.Chunk(2).Select(two => Pair(two[0], two.ElementAtOrDefault(1)));
        return Call(AddProgram, [Pair(program.Length, AnyOrigin), .. words]);
    }

    public int Unload(int origin, int length) => Call(RemoveProgram, Pair(length, origin));

    /// <summary>Also empties the FIFO.</summary>
    public int Initialise(int origin, uint[] registers) => Call(InitMachine, [Pair(Index, origin), .. registers]);

    public int Enable(bool on) => Call(SetEnabled, Pair(1 << Index, on ? 1 : 0));

    /// <summary>Bit n of a mask of pins is GPIO n.</summary>
    public int SetLow(uint pins) => Call(SetLevels, (uint)Index, 0, pins);

    public int SetOutputs(uint pins, bool output) => Call(SetDirections, (uint)Index, output ? pins : 0, pins);

    public int SetFunction(int gpio, int function) => Call(SetPinFunction, Pair(gpio, function));

    public int PullDown(int gpio) => Call(SetPinPulls, Pair(gpio, 1 << 8));

    public int EnableInput(int gpio) => Call(SetInputEnabled, Pair(gpio, 1));

    /// <summary>Early kernels return when DMA has ended, later ones as soon as it has begun.</summary>
    public int Transfer(ReadOnlySpan<byte> data)
    {
        fixed (byte* address = data) return Transfer(ToMachine, address, data.Length);
    }

    /// <summary>Returns when the words are full.</summary>
    public int Receive(Span<uint> words)
    {
        fixed (uint* address = words) return Transfer(FromMachine, address, words.Length * sizeof(uint));
    }

    public int WriteRegister(uint register, uint value) => CallWith(WriteHardware, register, sizeof(uint), &value);

    public int ReadRegister(uint register, out uint value)
    {
        value = 0;
        fixed (uint* address = &value) return CallWith(ReadHardware, register, sizeof(uint), address);
    }

    /// <summary>Null where the firmware will not say.</summary>
    public bool? IsDrained()
    {
        Span<uint> state = stackalloc uint[ArgumentWords];
        state[0] = Pair(Index, 1);
        return file.Call(FifoState, MemoryMarshal.AsBytes(state)) < 0 ? null : (state[1] >> 16 & 0xFF) != 0;
    }

    private static uint Pair(int first, int second) => (uint)(first | second << 16);

    private int Transfer(int direction, void* address, int bytes) =>
        CallWith(bytes <= LongestShortTransfer ? Transfer16 : Transfer32, Pair(Index, direction), bytes, address);

    private int CallWith(uint request, uint target, int bytes, void* address) =>
        Call(request, target, (uint)bytes, (uint)address, (uint)((ulong)address >> 32));

    private int Call(uint request, params ReadOnlySpan<uint> words)
    {
        Span<uint> argument = stackalloc uint[ArgumentWords];
        words.CopyTo(argument);
        return file.Call(request, MemoryMarshal.AsBytes(argument));
    }
}
