using PixelBridge.Dmx;
using PixelBridge.Engine.Shows;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Engine.Layers;

/// <summary>From the top. Status gives these names.</summary>
internal enum LayerKind { Test, Show, Console, Effect, OnLoss, OnStart }

/// <summary>The layers of one strip, in their order.</summary>
internal sealed class LayerStack
{
    private readonly ConsoleLayer _console;
    private readonly SignalSurvey? _survey;
    private readonly ShowLayer _lossShow;
    private readonly ShowLayer _startShow;
    private readonly ShowLayer _started;
    private readonly ILayer[] _levels;

    /// <param name="frameTime">The least time from one of the strip's frames to the next.</param>
    public LayerStack(OutputPlan plan, ConsoleLayer console, TimeSpan frameTime)
    {
        _console = console;
        _lossShow = new ShowLayer(console);
        _startShow = new ShowLayer(console);
        _started = new ShowLayer(console);
        Effects = new EffectLayer(plan.Map, console, frameTime);
        Pattern = new PatternLayer(plan.Colour.Brightness);

        bool hasStart = plan.StartShow is not null || plan.HasStartColour;
        bool hasLoss = plan.LossShow is not null || plan.Loss.Action != LossAction.Hold;
        List<ILayer> levels = [console];
        if (hasStart || hasLoss) _survey = new SignalSurvey(console, plan.Map.Cells, findsUnheard: hasStart);
        if (hasStart) Start = new StartLayer(console, _survey!, plan.StartShow is null ? null : _startShow);
        if (Start is not null) levels.Add(Start);
        if (hasLoss) levels.Add(new LossLayer(plan.Loss, console, _survey!, _lossShow));
        _levels = [.. levels, _started];
    }

    public StartLayer? Start { get; }

    public EffectLayer Effects { get; }

    public PatternLayer Pattern { get; }

    /// <summary>When a layer next has something else to paint.</summary>
    public TimeSpan NextChange { get; private set; } = Times.Never;

    /// <summary>The highest show that was seen on any pixel at the last paint.</summary>
    public Playback? Show => _started.Showing ?? _lossShow.Showing ?? _startShow.Showing;

    /// <summary>The highest layer that has any pixel.</summary>
    public LayerKind Top
    {
        get
        {
            if (Pattern.Pattern is not null) return LayerKind.Test;
            if (_started.Showing is not null) return LayerKind.Show;
            bool isDriven = _console.IsLive && _survey?.DrivesAny != false;
            if (isDriven) return Effects.HasEffects ? LayerKind.Effect : LayerKind.Console;
            return _console.WasHeard ? LayerKind.OnLoss : LayerKind.OnStart;
        }
    }

    public bool Shows(Playback playback) =>
        _started.Showing == playback || _lossShow.Showing == playback || _startShow.Showing == playback;

    /// <summary>False if it has these already.</summary>
    public bool UseShows(Playback? started, Playback? onLoss, Playback? onStart)
    {
        if ((_started.Playback, _lossShow.Playback, _startShow.Playback) == (started, onLoss, onStart)) return false;
        _started.Playback = started;
        _lossShow.Playback = onLoss;
        _startShow.Playback = onStart;
        return true;
    }

    /// <summary>The console's frame has changed.</summary>
    public void NoteFrame() => _survey?.Invalidate();

    /// <summary>The layers that give levels, as a console does. Effects and test patterns come after them.</summary>
    public void PaintLevels(Canvas canvas, TimeSpan now)
    {
        canvas.Begin();
        NextChange = Times.Never;
        foreach (ILayer layer in _levels) Paint(layer, canvas, now);
    }

    public void PaintAll(Canvas canvas, TimeSpan now)
    {
        PaintLevels(canvas, now);
        Paint(Effects, canvas, now);
        Paint(Pattern, canvas, now);
    }

    private void Paint(ILayer layer, Canvas canvas, TimeSpan now)
    {
        layer.Paint(canvas, now);
        NextChange = Times.Earlier(NextChange, layer.NextChange);
    }
}
