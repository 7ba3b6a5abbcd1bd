using PixelBridge.Dmx;
using PixelBridge.Engine.Layers;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels;
using PixelBridge.Pixels.Colour;

namespace PixelBridge.Engine;

/// <summary>One output while it runs: from its layers to the bytes on its wire.</summary>
internal sealed class Strip
{
    private readonly StripRenderer _renderer;
    private readonly Canvas _canvas;
    private readonly PatternLayer _pattern;
    private readonly ILayer[] _layers;
    private TimeSpan? _outdatedSince;

    public Strip(DeviceOutputs device, OutputPlan plan, ConsoleLayer console, PowerSupply? supply)
    {
        Device = device;
        Plan = plan;
        Supply = supply;
        Load = new StripLoad(plan);
        Wire = PixelMemory.Of<byte>(plan.Map.Bytes);

        bool canLose = plan.Loss.Action != LossAction.Hold;
        CurrentModel? current = plan.HasBudget ? plan.Current : null;
        _renderer = new StripRenderer(plan.Map, device.Plan.ColourOf(plan), plan.HasMaster, current, canLose);
        _canvas = new Canvas(plan.Map, _renderer);
        _pattern = new PatternLayer(plan.Colour.Brightness);
        ILayer[] loss = canLose ? [new LossLayer(plan.Loss, console, plan.Map.Cells)] : [];
        _layers = [console, .. loss, _pattern];
        supply?.Add(this);
    }

    public DeviceOutputs Device { get; }

    public OutputPlan Plan { get; }

    public PowerSupply? Supply { get; }

    public StripLoad Load { get; }

    /// <summary>The frame last rendered.</summary>
    public byte[] Wire { get; }

    public TestPattern? Pattern => _pattern.Pattern;

    /// <summary>It dithers or glides, so every frame differs from the last.</summary>
    public bool IsMoving => !_canvas.HasWire && _renderer.IsMoving;

    /// <summary>When a layer next has something else to paint.</summary>
    public TimeSpan NextChange { get; private set; } = Times.Never;

    /// <summary>Until its own first frame, the pixels still show what the strip before it on the pin got.</summary>
    public void TakeOver(Strip old)
    {
        old.Wire.AsSpan(0, Math.Min(old.Wire.Length, Wire.Length)).CopyTo(Wire);
        if (Supply is not null) Load.ShownMilliamps = old.Plan.Current.LoadOf(old.Wire);
    }

    /// <summary>The layers are to be painted again before the next frame.</summary>
    public void Invalidate(TimeSpan now) => _outdatedSince = now;

    public void ShowPattern(TestPattern? pattern, TimeSpan now)
    {
        _pattern.Pattern = pattern;
        Invalidate(now);
    }

    /// <summary>Works out the light and its load. A supply may ask for this between the strip's own frames.</summary>
    public void Shade(TimeSpan now)
    {
        if (_outdatedSince is not null || now >= NextChange) PaintLayers(now);
        Load.LookMilliamps = _canvas.HasWire ? Plan.Current.LoadOf(_canvas.Wire) : _renderer.Shade(now);
    }

    /// <summary>Fills <see cref="Wire"/> with as much of the light as the current budget allows.</summary>
    public void Write()
    {
        Load.FitTo(Supply?.AllowanceOf(this) ?? double.PositiveInfinity);
        if (!_canvas.HasWire)
        {
            _renderer.Write(Wire, Load.Scale, roundDown: Load.IsTight);
            return;
        }

        ReadOnlySpan<byte> painted = _canvas.Wire;
        for (int at = 0; at < Wire.Length; at++) Wire[at] = (byte)(painted[at] * Load.Scale);
    }

    private void PaintLayers(TimeSpan now)
    {
        _canvas.Begin();
        NextChange = Times.Never;
        foreach (ILayer layer in _layers)
        {
            layer.Paint(_canvas, now);
            NextChange = Times.Earlier(NextChange, layer.NextChange);
        }
        _renderer.Commit(_outdatedSince ?? now, _canvas.HasFades);
        _outdatedSince = null;
    }
}
