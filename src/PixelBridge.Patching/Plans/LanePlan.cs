using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Patching.Plans;

/// <summary>A device and the outputs that share its frames, in the order of the device's strips.</summary>
public sealed record LanePlan(DevicePlan Device, IReadOnlyList<OutputPlan> Outputs)
{
    // Below this rate the eye sees dithering as flicker.
    private const double SlowestDither = 100;

    // A small fraction is a blip in every so many frames. Blips that are rarer than this are seen one by one.
    private const double SlowestCycle = 25;

    /// <summary>The most frames a second that a strip is sent while it only dithers or glides.</summary>
    internal const double FastestRefresh = 400;

    public double WireFps => 1 / Device.Waveform.FrameTime.TotalSeconds;

    /// <summary>The lowest <c>max_fps</c> of the outputs.</summary>
    public double? MaxFps => Outputs.Min(output => output.MaxFps);

    public double Fps => Math.Min(WireFps, MaxFps ?? WireFps);

    /// <summary>The output's colour settings, with <c>dither: auto</c> decided.</summary>
    public ColourSettings ColourOf(OutputPlan output) => output.Colour with
    {
        Dither = output.Dither ?? (Fps >= SlowestDither && output.HasFractions),
        LeastDithered = output.Dither is null ? SlowestCycle / Math.Min(Fps, FastestRefresh) : 0,
    };
}
