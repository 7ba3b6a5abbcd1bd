using System.Runtime.InteropServices;

namespace PixelBridge.Tests.Hardware.Pio;

/// <summary>
/// /dev/pio0, which runs the uploaded words with the uploaded registers. Other users hold machines 0 to 2 and the top
/// five instructions. It knows JMP, OUT and MOV, and fails the test at anything else.
/// </summary>
internal sealed class FakePio() : FakeKernel("/dev/pio0")
{
    public const uint Claim = 0x40026614;
    public const uint SetBuffer = 0x40086600;
    public const uint SetBuffer32 = 0x400C6603;
    public const uint AddProgram = 0x4044660B;
    public const uint Transfer = 0x40106601;
    public const uint FifoState = 0x4008662C;
    private const int Machine = 3;
    private const int FreeInstructions = 27;
    private const int PioFunction = 7;

    private readonly ushort[] _memory = new ushort[32];
    private uint _clock;
    private uint _execution;
    private uint _shifting;
    private uint _pinning;
    private uint _x;
    private uint _y;
    private uint _shifter;
    private uint _levels;
    private uint _outputs;
    private int _counter;
    private int _shifted;
    private int _bufferBytes;
    private int _top = FreeInstructions;
    private bool _claimed;
    private bool _enabled;
    private bool _hasDma;

    /// <summary>The transfer call returns when DMA ends instead of when it begins.</summary>
    public bool IsEarlyKernel { get; set; }

    /// <summary>How long the caller is kept off the processor before DMA begins.</summary>
    public TimeSpan Delay { get; set; }

    /// <summary>DMA stops for good in the first pulse of the next frame.</summary>
    public bool Stalls { get; set; }

    public int MostBufferBytes { get; set; } = int.MaxValue;

    public int[] Functions { get; } = [.. Enumerable.Repeat(31, 28)];

    public TimeSpan FrameEnd { get; private set; }

    /// <summary>Frames that were handed over while another was on the wire.</summary>
    public int Queued { get; private set; }

    public uint High => _levels & Driven;

    public uint Driven { get; private set; }

    /// <summary>Pins that were driven and then, if only for a moment, were not.</summary>
    public uint LetGo { get; private set; }

    protected override int Handle(uint request, Span<byte> argument)
    {
        bool namesMachine = (request & 0xFF) is < 4 or 0x1E or 0x23 or 0x24 or 0x2C;
        if (namesMachine && (!_claimed || U16(argument, 0) != Machine)) return -EINVAL;
        int result = Run(request, argument);
        if (result > argument.Length) Assert.Fail("The kernel would copy its result past the argument.");

        uint before = Driven;
        Driven = 0;
        for (int gpio = 0; gpio < Functions.Length; gpio++)
        {
            if (Functions[gpio] == PioFunction) Driven |= _outputs & 1u << gpio;
        }
        LetGo |= before & ~Driven;
        Wires.Pulsed |= High;
        return result;
    }

    protected override void Release()
    {
        CutOff |= Now < FrameEnd;
        _claimed = false;
        _enabled = false;
        _hasDma = false;
        _bufferBytes = 0;
        _top = FreeInstructions;
        FrameEnd = Now;
    }

    /// <summary>As another program might have left them.</summary>
    public void LeavePinsHigh()
    {
        _levels = uint.MaxValue;
        _outputs = uint.MaxValue;
    }

    private int Run(uint request, Span<byte> argument)
    {
        switch (request)
        {
            case Claim when U16(argument, 0) == 0 && !_claimed:
                _claimed = true;
                return Machine;
            case SetBuffer or SetBuffer32 when U16(argument, 2) == 0:
                Assert.False(_hasDma, "DMA was set up twice on one descriptor, which can hang the kernel.");
                Assert.False(FakeDma.IsExhausted(this), FakeDma.Oops);
                _hasDma = true;
                int size = request == SetBuffer ? U16(argument, 4) : (int)U32(argument, 4);
                int count = request == SetBuffer ? U16(argument, 6) : (int)U32(argument, 8);
                _bufferBytes = Math.Min(size, MostBufferBytes);
                return size > 0 && size % 4 == 0 && count is >= 1 and <= 4 ? 0 : -EINVAL;
            case AddProgram when U16(argument, 2) == 0xFFFF:
                if (U16(argument, 0) > _top) return -EBUSY;
                _top -= U16(argument, 0);
                for (int index = 0; index < U16(argument, 0); index++)
                {
                    int word = U16(argument, 4 + 2 * index);
                    _memory[_top + index] = (ushort)(word >> 13 == 0 ? word + _top : word);
                }
                return _top;
            case 0x4004660C when U16(argument, 2) == _top:
                _top += U16(argument, 0);
                return 0;
            case 0x4014661E:
                _enabled = false;
                _counter = U16(argument, 2);
                _shifted = 32;
                _clock = U32(argument, 4);
                _execution = U32(argument, 8);
                _shifting = U32(argument, 12);
                _pinning = U32(argument, 16);
                return 0;
            case 0x400C6623 when !_enabled:
                _levels = Merge(_levels, U32(argument, 4), U32(argument, 8));
                return 0;
            case 0x400C6624 when !_enabled:
                _outputs = Merge(_outputs, U32(argument, 4), U32(argument, 8));
                return 0;
            case 0x40046625 when U16(argument, 0) == 1 << Machine:
                _enabled = argument[2] != 0;
                CutOff |= Now < FrameEnd;
                return 0;
            case 0x40046633:
                Functions[U16(argument, 0)] = U16(argument, 2);
                return 0;
            case 0x40046634 when argument[2..4] is [0, 1]:
                return 0;
            case FifoState when argument[2] == 1:
                // The last word is still in the shift register.
                argument[6] = (byte)(Now >= FrameEnd - TimeSpan.FromMicroseconds(5) ? 1 : 0);
                return 8;
            case Transfer or 0x40106602 when U16(argument, 2) == 0 && _enabled && _bufferBytes > 0:
                if (IsInterrupted()) return -EINTR;
                return Send(Pointed(argument, 8, request == Transfer ? U16(argument, 4) : (int)U32(argument, 4)));
            default:
                return -EINVAL;
        }
    }

    private int Send(Span<byte> data)
    {
        if (Now < FrameEnd)
        {
            Queued++;
            Now = FrameEnd;
        }
        Now += Delay;
        if (Stalls)
        {
            _levels = uint.MaxValue;
            FrameEnd = TimeSpan.MaxValue;
            return IsEarlyKernel ? -ETIMEDOUT : 0;
        }

        double nanoseconds = 0;
        for (int at = 0; at < data.Length; at += _bufferBytes)
        {
            if (at > 0) Wires.Hold(High, 100_000);
            Span<byte> buffer = data.Slice(at, Math.Min(_bufferBytes, data.Length - at));
            nanoseconds += Execute(MemoryMarshal.Cast<byte, uint>(buffer));
        }
        Wires.EndTransfer();
        FrameEnd = Now + TimeSpan.FromMicroseconds(nanoseconds / 1000);
        if (IsEarlyKernel) SleepUntil(FrameEnd - TimeSpan.FromMicroseconds(80));
        return 0;
    }

    // Runs until the machine waits for data, and returns the nanoseconds that took.
    private double Execute(ReadOnlySpan<uint> fifo)
    {
        if (Field(_shifting, 17, 1) == 0 || Field(_shifting, 25, 5) != 0 || Field(_pinning, 29, 3) != 0)
            Assert.Fail("Unknown registers.");
        double total = 0;
        while (total < 1e9)
        {
            uint word = _memory[_counter];
            uint first = Field(word, 5, 3);
            uint second = Field(word, 0, 5);
            int next = _counter == Field(_execution, 12, 5) ? (int)Field(_execution, 7, 5) : _counter + 1;
            switch (word >> 13)
            {
                case 0 when first is 0 or 2 or 4:
                    if (Jumps(condition: first)) next = (int)second;
                    break;
                case 3:
                    if (_shifted >= 32)
                    {
                        if (fifo.IsEmpty) return total;
                        _shifter = fifo[0];
                        _shifted = 0;
                        fifo = fifo[1..];
                    }
                    int bits = second == 0 ? 32 : (int)second;
                    bool shiftsRight = Field(_shifting, 19, 1) == 1;
                    Store(first, Field(_shifter, shiftsRight ? _shifted : 32 - _shifted - bits, bits));
                    _shifted += bits;
                    break;
                case 5 when second % 8 is 1 or 2 or 3 && second < 16:
                    uint value = (second % 8) switch
                    {
                        1 => _x,
                        2 => _y,
                        _ => 0,
                    };
                    Store(first, second < 8 ? value : ~value);
                    break;
                default:
                    Assert.Fail($"Unknown instruction {word:X4}.");
                    break;
            }
            double length = (1 + Field(word, 8, 5)) * 5.0 * (_clock >> 8) / 256;
            Wires.Hold(High, length);
            total = total + length;
            _counter = next;
        }
        throw new InvalidOperationException("The program never waits for data.");
    }

    private bool Jumps(uint condition)
    {
        if (condition == 0) return true;
        ref uint register = ref condition == 2 ? ref _x : ref _y;
        bool jumps = register != 0;
        register--;
        return jumps;
    }

    private void Store(uint destination, uint value)
    {
        int lowest = (int)Field(_pinning, 0, 5);
        uint pins = Field(uint.MaxValue, 0, (int)Field(_pinning, 20, 6)) << lowest;
        if (destination == 0) _levels = Merge(_levels, value << lowest, pins);
        else if (destination == 1) _x = value;
        else if (destination == 2) _y = value;
        else Assert.Fail("Unknown destination.");
    }

    private static uint Field(uint word, int at, int width) => (uint)(word >> at & (1ul << width) - 1);

    private static uint Merge(uint old, uint values, uint mask) => old & ~mask | values & mask;
}
