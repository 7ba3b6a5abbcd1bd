using System.Device.Spi;
using PixelBridge.Hardware;
using PixelBridge.Hardware.Probe;

namespace PixelBridge.Tests.Hardware.Probe;

/// <summary>
/// An SPI controller, the probe circuit and a chain of SK6112 chips as their datasheet has them. Times are in µs.
/// </summary>
internal sealed class FakeChain(params IEnumerable<int> milliamps) : SpiDevice
{
    private int _hertz;

    public TempFolder Files { get; } = new();

    public SystemFiles System => new(Files.Root);

    /// <summary>Factors on the datasheet's 10 µs turn-around, 80 µs period, and widths of 20 or 10 µs.</summary>
    public (double Turn, double Period, double Width) Stretch { get; init; } = (1, 1, 1);

    /// <summary>Idle clocks after each byte, in which the data pin keeps its level and nothing is sampled.</summary>
    public double ByteGap { get; init; }

    /// <summary>The factor by which the firmware has slowed the core clock.</summary>
    public double Slowdown { get; init; } = 1;

    /// <summary>What the input reads if it is not on the data line.</summary>
    public bool? StuckAt { get; init; }

    public (double From, double To)[] Noise { get; init; } = [];

    public int BufferSize
    {
        get;
        set
        {
            field = value;
            Files.Write("sys/module/spidev/parameters/bufsiz", $"{value}\n");
        }
    } = 4096;

    public string? OpenedPath { get; private set; }

    /// <summary>The high pulses that went out, a list a transfer.</summary>
    public List<(double From, double To)[]> Sent { get; } = [];

    public Action<TimeSpan> WhileSleeping { get; set; } = _ => { };

    public override SpiConnectionSettings ConnectionSettings => new(0, 0) { ClockFrequency = _hertz };

    public ChainProbe Probe() => new(System, (path, _, hertz, _) => Open(path, hertz), time => WhileSleeping(time));

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        if ((writeBuffer.Length + 127) / 128 * 128 > BufferSize)
            throw new IOException("Error 90 performing SPI data transfer.");
        Assert.InRange(writeBuffer.Length, 96, 65532);
        double tick = Slowdown * 1e6 / _hertz;
        double Start(int bit) => (bit + bit / 8 * ByteGap) * tick;

        var sent = new List<(double From, double To)>();
        for (int bit = 0; bit < writeBuffer.Length * 8; bit++)
        {
            if ((writeBuffer[bit / 8] & 0x80 >> bit % 8) == 0) continue;
            if (sent is [.., var last] && last.To == Start(bit)) sent[^1] = (last.From, Start(bit + 1));
            else sent.Add((Start(bit), Start(bit + 1)));
        }
        Sent.Add([.. sent]);

        var pulses = sent.Concat(Answer(sent)).Concat(Noise);
        var highs = new Queue<(double From, double To)>(pulses.OrderBy(pulse => pulse.From));
        readBuffer.Clear();
        for (int bit = 0; bit < readBuffer.Length * 8; bit++)
        {
            double time = Start(bit) + tick / 2;
            while (highs.TryPeek(out var pulse) && pulse.To <= time) highs.Dequeue();
            bool high = highs.TryPeek(out var next) && next.From <= time;
            if (StuckAt ?? high) readBuffer[bit / 8] |= (byte)(0x80 >> bit % 8);
        }
    }

    public override void Read(Span<byte> buffer) => throw new NotSupportedException();

    public override void Write(ReadOnlySpan<byte> buffer) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        // The probe disposes the device; the files last as long as the test.
        if (_hertz == 0) Files.Dispose();
        _hertz = 0;
        base.Dispose(disposing);
    }

    private FakeChain Open(string path, int hertz)
    {
        OpenedPath = path;
        _hertz = hertz;
        return this;
    }

    // More than 250 µs of reset, then one pulse of 50 µs ±20%.
    private IEnumerable<(double From, double To)> Answer(List<(double From, double To)> sent)
    {
        if (sent is not [{ From: > 250 } request] || request.To - request.From is < 40 or > 60) return [];
        return from chip in milliamps.Index()
               let start = request.To + 10 * Stretch.Turn + chip.Index * 80 * Stretch.Period
               select (start, start + (chip.Item == 12 ? 20 : 10) * Stretch.Width);
    }
}
