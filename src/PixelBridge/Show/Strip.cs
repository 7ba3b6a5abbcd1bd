using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Colour;

namespace PixelBridge.Show;

/// <summary>One output while it runs: its levels, its test pattern and its current. Loads are in milliamps above idle.</summary>
internal sealed class Strip
{
    // Covers the rounding of float arithmetic, so that a frame scaled to its budget is never a hair above it.
    private const double BudgetMargin = 0.99999;

    private readonly StripRenderer _renderer;
    private readonly StripFeed _feed;
    private readonly SignalLoss? _loss;
    private readonly byte[] _painted;
    private readonly double _room;
    private double _load;
    private bool _shadeIsUnwritten;

    public Strip(Lane lane, OutputPlan plan, StripFeed feed, PowerSupply? supply)
    {
        (Lane, Plan, _feed, Supply) = (lane, plan, feed, supply);
        _loss = plan.Loss.Action == LossAction.Hold ? null : new SignalLoss(plan.Loss, feed, plan.Map.Cells);
        CurrentModel? current = plan.HasBudget ? plan.Current : null;
        _renderer = new StripRenderer(plan.Map, lane.Plan.ColourOf(plan), plan.HasMaster, current, canLose: _loss is not null);
        _room = plan.MaxAmps * 1000 - plan.Current.Idle ?? double.PositiveInfinity;
        Wire = new byte[plan.Map.Bytes];
        _painted = new byte[plan.Map.Bytes];
        supply?.Add(this);
    }

    public Lane Lane { get; }

    public OutputPlan Plan { get; }

    public PowerSupply? Supply { get; }

    /// <summary>The frame last rendered.</summary>
    public byte[] Wire { get; }

    public TestPattern? Pattern { get; set; }

    /// <summary>What a current budget left of the last frame, from 0 to 1.</summary>
    public double Scale { get; private set; } = 1;

    /// <summary>The load that it would like, within its own <c>max_amps</c>.</summary>
    public double Wanted => Math.Min(_load, _room);

    public bool IsHeldByMaxAmps => _load > _room;

    /// <summary>The most that the pixels can be drawing now.</summary>
    public double Shown { get; set; }

    /// <summary>The most that the frame last rendered will draw.</summary>
    public double Sending { get; set; }

    public bool IsMoving => Pattern is null && (_renderer.IsMoving || _shadeIsUnwritten);

    public TimeSpan NextLossStep => _loss?.NextStep ?? TimeSpan.MaxValue;

    /// <summary>Until its own first frame, the pixels still show what the strip before it on the pin was given.</summary>
    public void TakeOver(Strip old)
    {
        old.Wire.AsSpan(0, Math.Min(old.Wire.Length, Wire.Length)).CopyTo(Wire);
        if (Supply is not null) Shown = old.Plan.Current.LoadOf(old.Wire);
    }

    /// <summary>Takes a frame from the universes as they stand.</summary>
    public void Commit(TimeSpan now)
    {
        _feed.Gather(_renderer.Channels);
        _loss?.Survey(_renderer.Channels);
        StepLoss(now);
    }

    /// <summary>Moves a fade on. It leaves the channels alone, since a burst may be half way in.</summary>
    public void StepLoss(TimeSpan now) => _renderer.Commit(now, _loss?.Progress(_renderer.Loss, now) ?? false);

    /// <summary>Works out the light and its load. A supply may ask for this between the strip's own frames.</summary>
    public void Shade(TimeSpan now)
    {
        _shadeIsUnwritten |= _renderer.IsMoving;
        Pattern?.Paint(Plan.Map, now, _painted);
        _load = Pattern is null ? _renderer.Shade(now) : Plan.Current.LoadOf(_painted);
    }

    public double ScaleFor(double allowance)
    {
        allowance = Math.Clamp(allowance, 0, _room);
        return _load > allowance ? allowance / _load * BudgetMargin : 1;
    }

    public void Write()
    {
        double allowance = Math.Clamp(Supply?.AllowanceOf(this) ?? _room, 0, _room), roundedUp = _load + Plan.Current.RoundingLoad;
        bool tight = roundedUp > allowance;
        (Scale, Sending, _shadeIsUnwritten) = (ScaleFor(allowance), tight ? Math.Min(_load, allowance) : roundedUp, false);
        if (Pattern is null) _renderer.Write(Wire, Scale, tight);
        for (int at = 0; Pattern is not null && at < Wire.Length; at++) Wire[at] = (byte)(_painted[at] * Scale);
    }
}
