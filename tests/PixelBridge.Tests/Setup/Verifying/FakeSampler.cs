using System.Runtime.InteropServices;
using PixelBridge.Tests.Hardware;
using PixelBridge.Tests.Hardware.Pio;

namespace PixelBridge.Tests.Setup.Verifying;

/// <summary>
/// /dev/pio0 as a sampling machine meets it, with the kernel's traps. A transfer runs on another thread, so it is held
/// until its caller has read the stall flag, and only then takes the rest of its time.
/// </summary>
/// <param name="lineOf">What a pin repeats for ever.</param>
internal sealed class FakeSampler(Func<int, List<(bool High, double Length)>> lineOf) : FakeKernel("/dev/pio0")
{
    public const uint Claim = 0x40026614;
    public const uint SetBuffer32 = 0x400C6603;
    private const uint SetBuffer = 0x40086600;
    private const uint Receive16 = 0x40106601;
    private const int Machine = 2;
    private const int Origin = 17;
    private const int EDEADLK = 35;
    private const int BlockBytes = 1 << 20;

    private TaskCompletionSource _begun = new();
    private TaskCompletionSource _flagRead = new();
    private uint[] _registers = [];
    private uint _inputs;
    private int _instruction;
    private int _bufferBytes;
    private bool _claimed;
    private bool _repeatsWords;
    private bool _hasStalled;
    private TimeSpan _start;
    private TimeSpan _end;

    /// <summary>How many of the next transfers lose samples.</summary>
    public int Losses { get; set; }

    public bool StallsOnLongTransfers { get; set; }

    /// <summary>The pin is high for the second half of each transfer.</summary>
    public bool SticksHigh { get; set; }

    /// <summary>How long a transfer takes by the system's clock, over what it should.</summary>
    public double Pace { get; set; } = 1;

    /// <summary>The most DMA blocks that one transfer took.</summary>
    public int MostBlocks { get; private set; }

    protected override int Handle(uint request, Span<byte> argument)
    {
        bool namesMachine = (request & 0xFF) is < 4 or 0x1E or 0x2B;
        if (namesMachine && (!_claimed || U16(argument, 0) != Machine)) return -EINVAL;
        switch (request)
        {
            case Claim when U16(argument, 0) == 0 && !_claimed:
                _claimed = true;
                return Machine;
            case 0x4044660B when U16(argument, 0) == 1 && U16(argument, 2) == 0xFFFF:
                _instruction = U16(argument, 4);
                return Origin;
            case SetBuffer or SetBuffer32 when U16(argument, 2) == 1:
                Assert.False(FakeDma.IsExhausted(this), FakeDma.Oops);
                if (_bufferBytes > 0) return -EDEADLK;
                int size = request == SetBuffer ? U16(argument, 4) : (int)U32(argument, 4);
                int count = request == SetBuffer ? U16(argument, 6) : (int)U32(argument, 8);
                if (size <= 0 || size % 4 != 0 || count is < 1 or > 4) return -EINVAL;
                _bufferBytes = size;
                _repeatsWords = true;
                return 0;
            case 0x4008662B when argument[2] == 0:
                _repeatsWords = U32(argument, 4) != 0x80000108;
                return 0;
            case 0x40046638 when U16(argument, 0) < 28 && U16(argument, 2) == 1:
                _inputs |= 1u << U16(argument, 0);
                return 0;
            case 0x4014661E when U16(argument, 2) == Origin:
                _registers = MemoryMarshal.Cast<byte, uint>(argument[4..20]).ToArray();
                return 0;
            case 0x40046625 when U16(argument, 0) == 1 << Machine && argument[2] == 1:
                _begun = new();
                _flagRead = new();
                _hasStalled = true;
                _start = Now;
                return 0;
            case Receive16 or 0x40106602:
                int bytes = request == Receive16 ? U16(argument, 4) : (int)U32(argument, 4);
                return Receive(U16(argument, 2), Pointed(argument, 8, bytes));
            case 0x40106609 when U32(argument, 0) == 0xF0000008 && U32(argument, 4) == 4:
                _begun.Task.Wait();
                _hasStalled &= U32(Pointed(argument, 8, 4), 0) != 1 << Machine;
                return 0;
            case 0x40106608 when U32(argument, 0) == 0xF0000008 && U32(argument, 4) == 4:
                // The other machines' flags are always set.
                Put(Pointed(argument, 8, 4), 0, _hasStalled || Losses > 0 || Now >= _end ? 0xFu : 0xF ^ 1u << Machine);
                Losses = Math.Max(0, Losses - 1);
                _flagRead.SetResult();
                return 4;
            default:
                return -EINVAL;
        }
    }

    protected override void Release()
    {
        _claimed = false;
        _bufferBytes = 0;
    }

    private int Receive(int direction, Span<byte> data)
    {
        double sample = 5.0 * (_registers[0] >> 16);
        bool shiftsInOnePin = _instruction == 0x4001 && _registers[1] == (Origin << 12 | Origin << 7);
        int result = direction == 1 && data.Length % 4 == 0 && data.Length <= _bufferBytes ? 0 : -EINVAL;
        if (!shiftsInOnePin || _registers[2] != 0x80050000 || (StallsOnLongTransfers && data.Length > 65532))
            result = -ETIMEDOUT;
        if (result == 0) Fill(MemoryMarshal.Cast<byte, uint>(data), (int)(_registers[3] >> 15), sample);

        _end = _start + TimeSpan.FromMicroseconds(data.Length * 8 * sample / 1000 * Pace);
        _begun.SetResult();
        _flagRead.Task.Wait();
        int blocks = (data.Length + BlockBytes - 1) / BlockBytes;
        Assert.True(blocks == 1 || data.Length % (16 * blocks) == 0, "Unaligned DMA blocks can oops the kernel.");
        MostBlocks = Math.Max(MostBlocks, blocks);
        SleepUntil(result == -ETIMEDOUT ? _start + TimeSpan.FromSeconds(1) : _end);
        return result;
    }

    private void Fill(Span<uint> words, int gpio, double sample)
    {
        words.Clear();
        if ((_inputs >> gpio & 1) == 0) return;
        List<(bool High, double Length)> line = lineOf(gpio);
        double at = -(_start.TotalNanoseconds % line.Sum(run => run.Length));
        for (int index = 0; at < words.Length * 32 * sample; index++)
        {
            var (high, length) = line[index % line.Count];
            int end = (int)Math.Min(Math.Ceiling((at + length) / sample), words.Length * 32);
            for (int bit = (int)Math.Max(0, Math.Ceiling(at / sample)); high && bit < end; bit++)
                words[bit / 32] |= 1u << bit % 32;
            at += length;
        }

        if (SticksHigh) words[(words.Length / 2)..].Fill(uint.MaxValue);
        words[..17].Fill(0x55555555);
        if (Losses > 0) words[(words.Length / 2)..][..4].Fill(0x55555555);
        for (int index = 0; _repeatsWords && index < words.Length; index++) words[index] = words[index / 8 * 8];
    }
}
