using BenchmarkDotNet.Attributes;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Effects;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Benchmarks;

/// <summary>
/// One frame of an effect on 24 strips of 800 RGB pixels. At 40 frames a second, 250 µs is 1% of a core.
/// </summary>
[MemoryDiagnoser]
public class Effects
{
    private const int Strips = 24;
    private const int Pixels = 800;

    private static readonly TimeSpan FrameTime = TimeSpan.FromMilliseconds(25);

    private readonly byte[] _wire = new byte[3 * Pixels];
    private readonly List<(EffectPainter Painter, StripRenderer Renderer)> _strips = [];
    private TimeSpan _now;

    [Params("Solid", "Gradient", "Meter", "Chase", "Wave", "Comet", "Sparkle", "Flicker", "Rainbow")]
    public string Effect { get; set; } = "";

    [GlobalSetup]
    public void Steer()
    {
        Chip chip = Chip.All.Single(each => each.Name == "sk6812");
        var map = new StripMap(chip, chip.Order, [new SegmentLayout(Pixels, "rgb") { HasEffects = true }]);
        byte level = (byte)((int)Enum.Parse<EffectKind>(Effect) * Controls.LevelsPerEffect);
        for (int strip = 0; strip < Strips; strip++)
        {
            // The smallest size is the dearest: each pixel is then a flame of its own.
            var painter = new EffectPainter(map.Segments[0], FrameTime);
            painter.Steer([200, 0, level, 100, 0, (byte)strip, 255, 128, 0, 0, 0, 60], TimeSpan.Zero);
            var colour = new ColourSettings { Gamma = 2.2 };
            _strips.Add((painter, new StripRenderer(map, colour, hasMaster: false, current: null, canLose: false)));
        }
    }

    [Benchmark]
    public void Paint()
    {
        _now += FrameTime;
        foreach (var (painter, renderer) in _strips) painter.Paint(renderer.Channels, _now);
    }

    [Benchmark]
    public void PaintAndColour()
    {
        Paint();
        foreach (var (_, renderer) in _strips)
        {
            renderer.Commit(_now, anyLost: false);
            renderer.Shade(_now);
            renderer.Write(_wire);
        }
    }
}
