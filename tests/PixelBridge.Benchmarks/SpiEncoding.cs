using System.Device.Spi;
using System.Drawing;
using BenchmarkDotNet.Attributes;
using Iot.Device.Ws28xx;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Benchmarks;

/// <summary>
/// 1,024 RGBW pixels to the bytes of an SPI transfer. The ratio is how many times longer the others take.
/// </summary>
public class SpiEncoding
{
    private const int Pixels = 1024;

    private readonly byte[] _strip = new byte[Pixels * 4];
    private readonly Color[] _colours;
    private readonly SpiEncoder _encoder;
    private readonly Sk6812 _binding = new(new NoBus(), Pixels);
    private readonly byte[] _encoded;
    private readonly byte[] _copy;

    public SpiEncoding()
    {
        new Random(1).NextBytes(_strip);
        _colours = [.. _strip.Chunk(4).Select(grbw => Color.FromArgb(grbw[3], grbw[1], grbw[0], grbw[2]))];
        Chip chip = Chip.All.Single(each => each.Name == "sk6812mini-rgbw");
        var wiring = new StripWiring(10, chip, _strip.Length);
        _encoder = new SpiEncoder(SpiWaveform.Choose(wiring, Board.Pi4, symbolBits: 4)!);
        _encoded = _encoder.Encode(_strip).ToArray();
        _copy = new byte[_encoded.Length];
    }

    [Benchmark(Baseline = true)]
    public int Vector() => _encoder.Encode(_strip).Length;

    [Benchmark]
    public int PlainLoop() => _encoder.EncodePlain(_strip).Length;

    /// <summary>It writes three bytes for each byte of the strip, where the others write four.</summary>
    [Benchmark]
    public void IotSk6812()
    {
        RawPixelContainer image = _binding.Image;
        for (int pixel = 0; pixel < _colours.Length; pixel++) image.SetPixel(pixel, 0, _colours[pixel]);
    }

    [Benchmark]
    public void MemcpyOfTheOutput() => _encoded.AsSpan().CopyTo(_copy);

    // The binding wants a device, though encoding never uses it.
    private sealed class NoBus : SpiDevice
    {
        public override SpiConnectionSettings ConnectionSettings { get; } = new(0, 0);

        public override void Read(Span<byte> buffer) => throw new NotSupportedException();

        public override void Write(ReadOnlySpan<byte> buffer) => throw new NotSupportedException();

        public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            throw new NotSupportedException();
    }
}
