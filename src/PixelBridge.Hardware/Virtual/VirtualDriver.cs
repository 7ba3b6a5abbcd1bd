using System.Diagnostics;
using PixelBridge.Hardware.Linux;
using PixelBridge.Pixels.Model;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware.Virtual;

/// <summary>
/// The real encoder of a plan's waveform, wired to strip models. A frame takes as long as it would on the wire.
/// </summary>
public sealed class VirtualDriver : IStripDriver
{
    private Action<byte[][]>? _play;
    private TimeSpan _frameTime;
    private IReadOnlyList<StripWiring> _wiring = [];

    /// <summary>In the plan's order. Other threads may read them, and then may see a frame half latched.</summary>
    public IReadOnlyList<StripModel> Strips { get; private set; } = [];

    public void Configure(DevicePlan plan)
    {
        // As real ones do, strips that stay keep what they show.
        Dictionary<StripWiring, StripModel> former = _wiring.Zip(Strips).ToDictionary();
        StripModel ModelOf(StripWiring strip) => former.GetValueOrDefault(strip) ?? new(strip.Chip, strip.Bytes);
        StripModel[] models = [.. plan.Strips.Select(ModelOf)];
        _play = plan.Waveform switch
        {
            SpiWaveform spi => new VirtualSpi(spi, models[0]).Play,
            PioWaveform pio => new VirtualPio(pio, plan.Strips, models).Play,
            DpiWaveform dpi => new VirtualDpi(dpi, plan.Strips, models).Play,
            _ => throw new ArgumentException("No virtual device draws this waveform.", nameof(plan)),
        };
        _frameTime = plan.Waveform.FrameTime;
        _wiring = plan.Strips;
        Strips = models;
    }

    public void Send(byte[][] strips)
    {
        long start = Stopwatch.GetTimestamp();
        Action<byte[][]> play = _play ?? throw new InvalidOperationException("The driver is not configured.");
        play(strips);
        TimeSpan left = _frameTime - Stopwatch.GetElapsedTime(start);
        if (left <= TimeSpan.Zero) return;

        // Whole milliseconds would cost a long strip its last frame a second.
        if (OperatingSystem.IsLinux()) LinuxKernel.Instance.SleepUntil(LinuxKernel.Instance.Now + left);
        else Thread.Sleep((int)Math.Ceiling(left.TotalMilliseconds));
    }

    public void Dispose() => _play = null;
}
