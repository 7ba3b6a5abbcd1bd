namespace PixelBridge.Pixels.Effects;

/// <summary>
/// How far an effect and its strobe have run. It depends only on the controls and on when they came, never on when
/// frames were painted, so strips and nodes that got the same packets agree.
/// </summary>
internal readonly record struct Motion
{
    // A comet's tail swings round over this much of a cycle.
    private const double Turn = 0.25;

    /// <summary>The time that the other values are for.</summary>
    public TimeSpan Time { get; private init; }

    public double Cycles { get; private init; }

    /// <summary>From 1 after a run forwards to -1 after a run backwards.</summary>
    public double Heading { get; private init; }

    /// <summary>Flashes since the strobe began, with the fraction of the present one.</summary>
    public double Flashes { get; private init; }

    public double CyclesPerSecond { get; private init; }

    public double StrobeHz { get; private init; }

    public static Motion Start(Controls controls, TimeSpan time) =>
        new Motion { Time = time, Heading = controls.IsBackwards ? -1 : 1 }.Steered(controls, time);

    /// <summary>Goes on from where it is at that time, at the controls' rates.</summary>
    public Motion Steered(Controls controls, TimeSpan time)
    {
        Motion reached = At(time);
        return reached with
        {
            Flashes = StrobeHz == 0 ? 0 : reached.Flashes,
            CyclesPerSecond = controls.CyclesPerSecond,
            StrobeHz = controls.StrobeHz,
        };
    }

    public Motion At(TimeSpan time)
    {
        if (time <= Time) return this;
        double seconds = (time - Time).TotalSeconds;
        double travel = seconds * CyclesPerSecond;
        return this with
        {
            Time = time,
            Cycles = Cycles + travel,
            Heading = Math.Clamp(Heading + 2 * travel / Turn, -1, 1),
            Flashes = Flashes + seconds * StrobeHz,
        };
    }
}
