using PixelBridge.Patching.Plans;

namespace PixelBridge.Engine;

/// <summary>The current that one strip draws above idle, and how far its budget dims it.</summary>
internal sealed class StripLoad(OutputPlan plan)
{
    // Covers the rounding of float arithmetic, so that a frame scaled to its budget is never a hair above it.
    private const double BudgetMargin = 0.99999;

    private readonly double _mostMilliamps =
        plan.MaxAmps is { } amps ? amps * 1000 - plan.Current.Idle : double.PositiveInfinity;

    /// <summary>What the look would draw with no budget.</summary>
    public double LookMilliamps { get; set; }

    /// <summary>What it would like to draw, within its own <c>max_amps</c>.</summary>
    public double WantedMilliamps => Math.Min(LookMilliamps, _mostMilliamps);

    /// <summary>The most that the pixels can be drawing now.</summary>
    public double ShownMilliamps { get; set; }

    /// <summary>The most that the frame last rendered will draw.</summary>
    public double SendingMilliamps { get; set; }

    /// <summary>The most that rounding or dithering can add.</summary>
    public double RoundingMilliamps => plan.Current.RoundingLoad;

    /// <summary>What a budget left of the frame last rendered, from 0 to 1.</summary>
    public double Scale { get; private set; } = 1;

    /// <summary>That frame has no current to spare for rounding up.</summary>
    public bool IsTight { get; private set; }

    public bool IsHeldByMaxAmps => LookMilliamps > _mostMilliamps;

    public double ScaleFor(double allowedMilliamps)
    {
        double allowed = Math.Clamp(allowedMilliamps, 0, _mostMilliamps);
        return LookMilliamps > allowed ? allowed / LookMilliamps * BudgetMargin : 1;
    }

    /// <summary>Settles the scale of the frame that is being rendered.</summary>
    public void FitTo(double allowedMilliamps)
    {
        double allowed = Math.Clamp(allowedMilliamps, 0, _mostMilliamps);
        double roundedUp = LookMilliamps + RoundingMilliamps;
        IsTight = roundedUp > allowed;
        Scale = ScaleFor(allowed);
        SendingMilliamps = IsTight ? Math.Min(LookMilliamps, allowed) : roundedUp;
    }

    /// <summary>After a failure there is no knowing which of the two frames the strip has.</summary>
    public void FinishFrame(bool failed) =>
        ShownMilliamps = failed ? Math.Max(ShownMilliamps, SendingMilliamps) : SendingMilliamps;
}
