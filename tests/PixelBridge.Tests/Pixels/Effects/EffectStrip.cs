using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Effects;
using PixelBridge.Pixels.Mapping;
using static PixelBridge.Tests.Hardware.Plans;

namespace PixelBridge.Tests.Pixels.Effects;

/// <summary>One effects segment, from its slots to its wire, with the dies in the console's order.</summary>
internal sealed class EffectStrip
{
    public const byte Solid = 0;
    public const byte Gradient = 10;
    public const byte Meter = 20;
    public const byte Chase = 30;
    public const byte Wave = 40;
    public const byte Comet = 50;
    public const byte Sparkle = 60;
    public const byte Flicker = 70;
    public const byte Rainbow = 80;

    private readonly StripRenderer _renderer;
    private readonly byte[] _wire;

    public EffectStrip(int pixels, double frameMilliseconds = 5, double gamma = 1)
        : this("sk6812", new SegmentLayout(pixels, "rgb"), frameMilliseconds, gamma)
    {
    }

    public EffectStrip(string chipName, SegmentLayout layout, double frameMilliseconds = 5, double gamma = 1)
    {
        var chip = ChipNamed(chipName);
        var map = new StripMap(chip, chip.Dies, [layout with { HasEffects = true }]);
        _renderer = new StripRenderer(map, new() { Gamma = gamma }, hasMaster: false, current: null, canLose: false);
        _wire = new byte[map.Bytes];
        Painter = new EffectPainter(map.Segments[0], TimeSpan.FromMilliseconds(frameMilliseconds));
    }

    public static TheoryData<byte> Moving => [Gradient, Meter, Chase, Wave, Comet, Sparkle, Flicker, Rainbow];

    public EffectPainter Painter { get; }

    /// <summary>Red on black, at full.</summary>
    public static byte[] Slots(byte effect, byte speed = 0, byte size = 51, byte offset = 0, byte strobe = 0) =>
        [255, strobe, effect, speed, size, offset, 255, 0, 0, 0, 0, 0];

    public EffectStrip Steer(byte[] slots, double seconds = 0)
    {
        Painter.Steer(slots, TimeSpan.FromSeconds(seconds));
        return this;
    }

    /// <summary>The same array each time.</summary>
    public byte[] Render(TimeSpan now)
    {
        Painter.Paint(_renderer.Channels, now);
        _renderer.Commit(now, anyLost: false);
        _renderer.Shade(now);
        _renderer.Write(_wire);
        return _wire;
    }

    public byte[] WireAt(double seconds) => [.. Render(TimeSpan.FromSeconds(seconds))];

    public int[] RedAt(double seconds) => [.. WireAt(seconds).Chunk(3).Select(pixel => (int)pixel[0])];
}
