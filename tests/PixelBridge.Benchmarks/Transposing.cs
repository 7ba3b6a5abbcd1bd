using BenchmarkDotNet.Attributes;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Benchmarks;

/// <summary>
/// 24 strips of 800 RGB pixels to slices, which is all that the pio driver computes, and on to the dpi driver's
/// picture.
/// </summary>
public class Transposing
{
    private const int Strips = 24;
    private const int Bytes = 800 * 3;

    private readonly byte[][] _frame = [.. Enumerable.Range(0, Strips).Select(_ => new byte[Bytes])];
    private readonly byte[] _slices = new byte[Bytes * 8 * sizeof(uint)];
    private readonly BitSlicer _slicer;
    private readonly DpiEncoder _dpi;
    private readonly uint[] _picture;

    public Transposing()
    {
        Array.ForEach(_frame, new Random(1).NextBytes);
        Chip chip = Chip.All.Single(each => each.Name == "sk6812");
        IEnumerable<int> gpios = Enumerable.Range(DpiWaveform.FirstGpio, Strips);
        StripWiring[] wiring = [.. gpios.Select(gpio => new StripWiring(gpio, chip, Bytes))];
        DpiWaveform waveform = DpiWaveform.Choose(wiring)!;
        _slicer = new BitSlicer(wiring, DpiWaveform.FirstGpio, sizeof(uint));
        _dpi = new DpiEncoder(waveform, wiring);
        _picture = new uint[waveform.Lines * DpiWaveform.Width];
    }

    [Benchmark(Baseline = true)]
    public void Vector() => _slicer.Slice(_frame, _slices);

    [Benchmark]
    public void PlainLoop() => _slicer.SlicePlain(_frame, _slices);

    [Benchmark]
    public void VectorAndDpiPicture() => _dpi.Draw(_frame, _picture, DpiWaveform.Width);
}
