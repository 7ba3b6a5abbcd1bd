using PixelBridge.Dmx;
using PixelBridge.Show;

namespace PixelBridge.Status;

/// <summary>The counters as they stood each second lately, so that status can speak of now and not of all time.</summary>
internal sealed class Trends
{
    private const int Kept = 10, ForRates = 3;

    private volatile Sample[] _samples = [];

    /// <summary>In the last ten seconds.</summary>
    public long Missed => Growth(sample => sample.Missed);

    public long KernelDrops => Growth(sample => sample.KernelDrops);

    public long Previews => Growth(sample => sample.Previews);

    public void Note(Engine engine, long kernelDrops, TimeSpan now)
    {
        Traffic traffic = engine.Receiver.Traffic;
        var devices = (engine.Stage?.Lanes ?? []).ToDictionary(lane => lane.Device, lane => (lane.Device.Frames, lane.Device.Skipped));
        _samples = [.. _samples.TakeLast(Kept),
            new Sample(now, traffic.Missed, kernelDrops, traffic.Packets(Protocol.Sacn, DropReason.Preview), devices)];
    }

    /// <summary>Frames a second, over the last two.</summary>
    public (double Sent, double Skipped) RatesOf(Device device)
    {
        Sample[] samples = [.. _samples.TakeLast(ForRates).Where(sample => sample.Devices.ContainsKey(device))];
        if (samples.Length < 2) return (0, 0);
        var (first, last, seconds) =
            (samples[0].Devices[device], samples[^1].Devices[device], (samples[^1].At - samples[0].At).TotalSeconds);
        return ((last.Frames - first.Frames) / seconds, (last.Skipped - first.Skipped) / seconds);
    }

    private long Growth(Func<Sample, long> count) => _samples is [var first, .., var last] ? Math.Max(0, count(last) - count(first)) : 0;

    private sealed record Sample(
        TimeSpan At, long Missed, long KernelDrops, long Previews, Dictionary<Device, (long Frames, long Skipped)> Devices);
}
