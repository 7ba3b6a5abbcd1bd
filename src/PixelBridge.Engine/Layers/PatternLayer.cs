using PixelBridge.Dmx;

namespace PixelBridge.Engine.Layers;

/// <summary>A test pattern, while there is one.</summary>
internal sealed class PatternLayer(double brightness) : ILayer
{
    public TestPattern? Pattern { get; set; }

    public TimeSpan NextChange { get; private set; } = Times.Never;

    public void Paint(Canvas canvas, TimeSpan now)
    {
        Pattern?.Paint(canvas.Map, brightness, now, canvas.ClearWire());
        NextChange = Pattern?.Step is { } step ? now + step : Times.Never;
    }
}
