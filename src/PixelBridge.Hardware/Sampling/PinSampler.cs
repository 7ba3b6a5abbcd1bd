using System.Numerics;
using PixelBridge.Hardware.Linux;
using PixelBridge.Hardware.Pio;
using PixelBridge.Pixels.Model;

namespace PixelBridge.Hardware.Sampling;

/// <summary>Records a Pi 5's own pins, one at a time, and passes on only samples that have no hole in them.</summary>
internal sealed class PinSampler(IKernel kernel, SystemFiles system, TimeSpan longest) : IDisposable
{
    private const int Sample = SamplingMachine.SampleNanoseconds;
    private const int WordNanoseconds = 32 * Sample;

    // The largest buffer that every kernel fills in one piece.
    private const int ShortBufferWords = PioMachine.LongestShortTransfer / sizeof(uint);

    // The kernel cuts a transfer of more than a block into equal parts, and can oops if they are not aligned.
    private const int BlockWords = 0x40000;
    private const int MostBlocks = 5;

    // Each of two, three, four or five parts of this is a multiple of 16 bytes.
    private const int EvenlySplitWords = 240;

    // The FIFO and the shift register hold these from before the DMA began.
    private const int StaleWords = 17;

    // A recording that ends this early has repeated words, or ran on a fast clock.
    private const double FastestPace = 0.98;

    // For DMA to start, and for this thread to wake before it ends.
    private static readonly TimeSpan Margin = TimeSpan.FromMilliseconds(1.5);

    // Newer kernels wait for ever for a DMA that has stopped.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private uint[] _words = new uint[WordsIn(longest)];
    private SamplingMachine? _machine;

    /// <summary>
    /// The least time that a recording took by the system's clock, over its own length. The sampler shares a clock with
    /// SPI and PIO, and this is the most by which that clock can be slow.
    /// </summary>
    public double Pace { get; private set; } = double.PositiveInfinity;

    /// <summary>False, with nothing played to the meter, if the samples cannot be trusted.</summary>
    /// <exception cref="DeviceException">This system cannot sample.</exception>
    public bool Record(int gpio, TimeSpan length, LineMeter meter)
    {
        Range? sound;
        try
        {
            sound = Capture(gpio, length);
        }
        catch (DeviceException) when (_words.Length > ShortBufferWords)
        {
            // Some kernels refuse a long buffer, and some stall on it. Only a new descriptor may have another.
            Dispose();
            _words = new uint[ShortBufferWords];
            sound = Capture(gpio, length);
        }
        if (sound is { } range) Play(_words.AsSpan(range), meter);
        return sound is not null;
    }

    public void Dispose()
    {
        _machine?.Dispose();
        _machine = null;
    }

    private static int WordsIn(TimeSpan time) => (int)(time.TotalNanoseconds / WordNanoseconds);

    private static int SafeForDma(int words) =>
        words <= BlockWords ? words : Math.Min(words, MostBlocks * BlockWords) / EvenlySplitWords * EvenlySplitWords;

    private static void Play(ReadOnlySpan<uint> words, LineMeter meter)
    {
        uint before = words[0] & 1;
        meter.Set(0, before != 0);
        for (int index = 0; index < words.Length; index++)
        {
            uint word = words[index];
            for (uint edges = word ^ (word << 1 | before); edges != 0; edges &= edges - 1)
            {
                int bit = BitOperations.TrailingZeroCount(edges);
                meter.Set((32.0 * index + bit) * Sample, (word >> bit & 1) != 0);
            }
            before = word >> 31;
        }
        meter.BreakOff((double)words.Length * WordNanoseconds);
    }

    // The machine stalls before every transfer and after it, so its flag is cleared and read while DMA runs.
    private Range? Capture(int gpio, TimeSpan wanted)
    {
        int count = SafeForDma(Math.Min(WordsIn(wanted), _words.Length));
        var length = TimeSpan.FromMicroseconds(count * (WordNanoseconds / 1000.0));
        _machine ??= new SamplingMachine(kernel, system, _words.Length * sizeof(uint));
        _machine.Watch(gpio);

        Task receiving = StartReceiving(_machine, _words.AsMemory(0, count), out TimeSpan start);
        TimeSpan cleared;
        TimeSpan read;
        bool hasStalled;
        try
        {
            kernel.SleepUntil(start + Margin);
            _machine.ClearStall();
            cleared = kernel.Now;
            kernel.SleepUntil(start + length - Margin);
            read = kernel.Now;
            hasStalled = _machine.HasStalled();
        }
        finally
        {
            Await(receiving);
        }

        double pace = (kernel.Now - start) / length;
        if (hasStalled || pace < FastestPace) return null;
        Pace = Math.Min(Pace, pace);

        // DMA began between the start and the clearing, so these words came while the flag stood guard.
        int first = StaleWords + WordsIn(cleared - start);
        int last = Math.Min(count, WordsIn(read - cleared));
        return first < last ? first..last : null;
    }

    private Task StartReceiving(SamplingMachine machine, Memory<uint> words, out TimeSpan start)
    {
        var started = new TaskCompletionSource<TimeSpan>();
        void Receive()
        {
            started.SetResult(kernel.Now);
            machine.Receive(words.Span);
        }

        Task receiving = Task.Factory.StartNew(Receive, TaskCreationOptions.LongRunning);
        start = started.Task.Result;
        return receiving;
    }

    private static void Await(Task receiving)
    {
        if (Task.WaitAny([receiving], Patience) < 0)
            throw new DeviceException($"{SamplingMachine.Path} never handed over its samples; reboot.");
        receiving.GetAwaiter().GetResult();
    }
}
