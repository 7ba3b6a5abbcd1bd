using PixelBridge.Pixels.Effects;

namespace PixelBridge.Patching.Export;

internal enum Control { Dimmer, Strobe, Effect, Speed, Size, Offset }

/// <summary>Levels with one meaning. They end where the next range begins.</summary>
/// <param name="Hertz">At its first and last level, if it is a rate; below zero for backwards.</param>
internal sealed record LevelRange(int First, string Name, (double First, double Last)? Hertz = null);

/// <summary>One of the channels that an effects fixture has before its colours.</summary>
/// <param name="Highlight">The level that helps to show plain, full light; null if any does.</param>
internal sealed record ControlChannel(Control Control, int Default, int? Highlight, LevelRange[] Ranges)
{
    /// <summary>In the order of their slots.</summary>
    public static IReadOnlyList<ControlChannel> All { get; } =
    [
        new(Control.Dimmer, Default: 0, Highlight: 255, [new(0, "Dimmer")]),
        new(Control.Strobe, Default: 0, Highlight: 0, StrobeRanges()),
        new(Control.Effect, Default: 0, Highlight: 0, EffectRanges()),
        new(Control.Speed, Default: 0, Highlight: null, SpeedRanges()),
        new(Control.Size, Default: 128, Highlight: null, [new(0, "Size")]),
        new(Control.Offset, Default: 0, Highlight: null, [new(0, "Offset")]),
    ];

    public int Offset => (int)Control;

    public int LastOf(LevelRange range) => (Array.Find(Ranges, next => next.First > range.First)?.First ?? 256) - 1;

    private static LevelRange[] StrobeRanges() =>
        [new(0, "Open"), new(Controls.FirstStrobe, "Strobe", (Controls.SlowestStrobeHz, Controls.FastestStrobeHz))];

    private static LevelRange[] EffectRanges()
    {
        EffectKind[] effects = Enum.GetValues<EffectKind>();
        IEnumerable<string> names = effects.Select(effect => $"{effect}").Append("Solid (spare)");
        return [.. names.Select((name, band) => new LevelRange(band * Controls.LevelsPerEffect, name))];
    }

    private static LevelRange[] SpeedRanges() =>
    [
        new(0, "Still", (0, 0)),
        new(1, "Forwards slow to fast", (Controls.Slowest, Controls.Fastest)),
        new(Controls.FirstBackwards, "Still (centre)", (0, 0)),
        new(Controls.FirstBackwards + 1, "Backwards slow to fast", (-Controls.Slowest, -Controls.Fastest)),
    ];
}
