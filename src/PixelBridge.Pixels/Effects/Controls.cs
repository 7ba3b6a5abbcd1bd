namespace PixelBridge.Pixels.Effects;

/// <summary>In the order of the effect slot's bands.</summary>
internal enum EffectKind { Solid, Gradient, Meter, Chase, Wave, Comet, Sparkle, Flicker, Rainbow }

/// <summary>The slots of an effects segment that come before its two colours, and what their levels mean.</summary>
internal readonly record struct Controls(
    byte Dimmer, byte Strobe, EffectKind Effect, byte Speed, byte Size, byte Offset)
{
    public const int LevelsPerEffect = 10;
    public const int FirstStrobe = 10;
    public const int FirstBackwards = 128;
    public const double SlowestStrobeHz = 1;
    public const double FastestStrobeHz = 20;

    // In cycles a second. Each level is faster than the last by the same ratio, which the eye sees as even.
    public const double Slowest = 0.01;
    public const double Fastest = 5;

    public bool IsBackwards => Speed >= FirstBackwards;

    /// <summary>Below zero for backwards.</summary>
    public double CyclesPerSecond
    {
        get
        {
            int level = Speed % FirstBackwards;
            if (level == 0) return 0;
            double rate = Slowest * Math.Pow(Fastest / Slowest, (level - 1) / (FirstBackwards - 2.0));
            return IsBackwards ? -rate : rate;
        }
    }

    /// <summary>Zero while the strobe is open.</summary>
    public double StrobeHz => Strobe < FirstStrobe
        ? 0
        : double.Lerp(SlowestStrobeHz, FastestStrobeHz, (Strobe - FirstStrobe) / (255.0 - FirstStrobe));

    public static Controls Read(ReadOnlySpan<byte> slots)
    {
        var effect = (EffectKind)(slots[2] / LevelsPerEffect);
        if (effect > EffectKind.Rainbow) effect = EffectKind.Solid;
        return new Controls(slots[0], slots[1], effect, Speed: slots[3], Size: slots[4], Offset: slots[5]);
    }
}
