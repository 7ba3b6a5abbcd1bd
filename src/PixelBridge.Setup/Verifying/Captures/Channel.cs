using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Model;

namespace PixelBridge.Setup.Verifying.Captures;

/// <summary>One probe of an analyser.</summary>
internal sealed class Channel(string name, Chip chip)
{
    private bool? _level;
    private double? _lastEdge;

    public string Name => name;

    public LineMeter Meter { get; } = new(chip);

    public SampleGrid Grid { get; } = new();

    /// <summary>Returns whether the level changed.</summary>
    /// <param name="at">Nanoseconds.</param>
    /// <param name="high">Null where the analyser has no data.</param>
    public bool Set(double at, bool? high)
    {
        if (high == _level) return false;
        bool isEdge = high is not null && _level is not null;
        if (isEdge && _lastEdge is { } last) Grid.Add(at - last, _level == true);
        _lastEdge = isEdge ? at : null;
        _level = high;
        if (high is { } level) Meter.Set(at, level);
        else Meter.BreakOff(at);
        return true;
    }
}
