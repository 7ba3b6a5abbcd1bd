using System.Diagnostics;
using PixelBridge.Pixels.Model;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware.Virtual;

/// <summary>The real encoder of a plan's waveform, wired to strip models. A frame takes as long as it would on the wire.</summary>
public sealed class VirtualDriver : IStripDriver
{
    private Action<byte[][]>? _play;
    private TimeSpan _frameTime;

    /// <summary>In the plan's order. Other threads may read them, and then may see a frame half latched.</summary>
    public IReadOnlyList<StripModel> Strips { get; private set; } = [];

    public void Configure(DevicePlan plan)
    {
        StripModel[] models = [.. plan.Strips.Select(strip => new StripModel(strip.Chip, strip.Bytes))];
        _play = plan.Waveform switch
        {
            SpiWaveform spi => new VirtualSpi(spi, models[0]).Play,
            _ => throw new ArgumentException("No virtual device draws this waveform.", nameof(plan)),
        };
        _frameTime = plan.Waveform.FrameTime;
        Strips = models;
    }

    public void Send(byte[][] strips)
    {
        long start = Stopwatch.GetTimestamp();
        (_play ?? throw new InvalidOperationException("The driver is not configured."))(strips);
        TimeSpan left = _frameTime - Stopwatch.GetElapsedTime(start);
        if (left > TimeSpan.Zero) Thread.Sleep((int)Math.Ceiling(left.TotalMilliseconds));
    }

    public void Dispose() => _play = null;
}
