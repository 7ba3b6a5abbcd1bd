using PixelBridge.Dmx;
using PixelBridge.Engine.Layers;
using PixelBridge.Engine.Shows;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels;
using PixelBridge.Pixels.Colour;

namespace PixelBridge.Engine;

/// <summary>One output while it runs: from its layers to the bytes on its wire.</summary>
internal sealed class Strip
{
    private readonly StripRenderer _renderer;
    private readonly Canvas _canvas;
    private readonly ConsoleLayer _console;
    private readonly LayerStack _layers;
    private readonly IdentifyLayer _identify;
    private TimeSpan? _outdatedSince;

    public Strip(DeviceOutputs device, OutputPlan plan, ConsoleLayer console, PowerSupply? supply)
    {
        Device = device;
        Plan = plan;
        Supply = supply;
        Load = new StripLoad(plan);
        Wire = PixelMemory.Of<byte>(plan.Map.Bytes);

        bool canLose = plan.Loss.Action != LossAction.Hold || plan.HasStartColour;
        CurrentModel? current = plan.HasBudget ? plan.Current : null;
        _renderer = new StripRenderer(plan.Map, device.Plan.ColourOf(plan), plan.HasMaster, current, canLose);
        _canvas = new Canvas(plan.Map, _renderer);
        _console = console;
        _layers = new LayerStack(plan, console, device.FrameTime);
        _identify = new IdentifyLayer(plan);
        supply?.Add(this);
    }

    public DeviceOutputs Device { get; }

    public OutputPlan Plan { get; }

    public PowerSupply? Supply { get; }

    public StripLoad Load { get; }

    /// <summary>The frame last rendered.</summary>
    public byte[] Wire { get; }

    public TestPattern? Pattern => _layers.Pattern.Pattern;

    /// <summary>Some segment flashed in the frame last rendered.</summary>
    public bool IsFlashing => _identify.IsOn;

    /// <inheritdoc cref="LayerStack.Top"/>
    public LayerKind Layer => _layers.Top;

    /// <inheritdoc cref="LayerStack.Show"/>
    public Playback? Show => _layers.Show;

    /// <summary>Until then it cannot say which shows it needs.</summary>
    public bool HasPainted { get; private set; }

    /// <summary>When it was last given a frame, by a console or a show.</summary>
    public TimeSpan ChangedAt { get; private set; }

    /// <summary>When a strobe next opens or closes.</summary>
    public TimeSpan NextStrobeEdge => _layers.Effects.NextStrobeEdge;

    /// <summary>It dithers or glides, so every frame differs from the last.</summary>
    public bool IsMoving => !_canvas.HasWire && _renderer.IsMoving;

    /// <inheritdoc cref="LayerStack.NextChange"/>
    public TimeSpan NextChange => Times.Earlier(_layers.NextChange, _identify.NextChange);

    /// <summary>Until its own first frame, the pixels still show what the strip before it on the pin got.</summary>
    public void TakeOver(Strip old)
    {
        old.Wire.AsSpan(0, Math.Min(old.Wire.Length, Wire.Length)).CopyTo(Wire);
        if (Supply is not null) Load.ShownMilliamps = old.Plan.Current.LoadOf(old.Wire);
        _layers.Effects.TakeOver(old._layers.Effects);
        if (old._layers.Start is { IsShowing: true }) _layers.Start?.Resume();
    }

    /// <summary>Pixels that have had no signal by then show <c>on_start</c>.</summary>
    public void WaitForConsole(TimeSpan until) => _layers.Start?.BeginsAt = until;

    /// <summary>The device has taken a frame from the console.</summary>
    public void NoteFrame(TimeSpan now)
    {
        _layers.NoteFrame();
        Invalidate(now);
    }

    /// <summary>Paints the layers again, and sends them as soon as the device can.</summary>
    public void Resend(TimeSpan now)
    {
        Invalidate(now);
        Device.Refresh();
    }

    public void UseShows(Playback? started, Playback? onLoss, Playback? onStart, TimeSpan now)
    {
        // A strip that has yet to paint will do so anyway, once its device has the console's frame.
        if (_layers.UseShows(started, onLoss, onStart) && HasPainted) Resend(now);
    }

    public bool Shows(Playback playback) => _layers.Shows(playback);

    /// <summary>Puts the levels that it is being fed into a recording's frame.</summary>
    public void CopyLevels(ShowMap map, Span<byte> frame, TimeSpan now)
    {
        if (_outdatedSince is not null) PaintLayers(now);
        foreach (FeedRun run in _console.Runs)
            map.Store(run.Place, _canvas.Channels.Slice(run.Channel, run.Count), frame);
        foreach (MasterFeed master in _console.Masters)
            map.Store(master.Place, _canvas.Channels.Slice(master.Channel, 1), frame);
    }

    public void ShowPattern(TestPattern? pattern, TimeSpan now)
    {
        _layers.Pattern.Pattern = pattern;
        Resend(now);
    }

    public void Identify(Flashing flashing, TimeSpan now)
    {
        if (_identify.Use(flashing, now)) Device.Refresh();
    }

    /// <summary>Works out the light and its load. A supply may ask for this between the strip's own frames.</summary>
    public void Shade(TimeSpan now)
    {
        if (_outdatedSince is not null || now >= _layers.NextChange) PaintLayers(now);
        double look = _canvas.HasWire ? Plan.Current.LoadOf(_canvas.Wire) : _renderer.Shade(now);
        Load.LookMilliamps = _identify.LoadWith(look, now);
    }

    /// <summary>Fills <see cref="Wire"/> with as much of the light as the current budget allows.</summary>
    public void Write(TimeSpan now)
    {
        Load.FitTo(Supply?.AllowanceOf(this) ?? double.PositiveInfinity);
        if (_canvas.HasWire) WritePattern();
        else _renderer.Write(Wire, Load.Scale, roundDown: Load.IsTight);
        _identify.Paint(Wire, Load.Scale, now);
    }

    private void WritePattern()
    {
        ReadOnlySpan<byte> painted = _canvas.Wire;
        for (int at = 0; at < Wire.Length; at++) Wire[at] = (byte)(painted[at] * Load.Scale);
    }

    private void Invalidate(TimeSpan now)
    {
        _outdatedSince = now;
        ChangedAt = now;
        if (!_layers.Effects.HasEffects) return;
        _layers.PaintLevels(_canvas, now);
        _layers.Effects.Steer(_canvas);
    }

    private void PaintLayers(TimeSpan now)
    {
        _layers.PaintAll(_canvas, now);
        HasPainted = true;
        _renderer.Commit(_outdatedSince ?? now, _canvas.HasFades);
        _outdatedSince = null;
    }
}
