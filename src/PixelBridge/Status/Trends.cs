using PixelBridge.Dmx;
using PixelBridge.Engine.Snapshots;

namespace PixelBridge.Status;

/// <summary>
/// The counters as they stood each second lately, so that status can speak of now and not of all time. One thread
/// notes them, and any may read.
/// </summary>
internal sealed class Trends
{
    private const int Kept = 10;
    private const int ForRates = 3;

    private volatile Sample[] _samples = [];

    /// <summary>In the last ten seconds, as are the next two.</summary>
    public long Missed => Growth(sample => sample.Missed);

    public long KernelDrops => Growth(sample => sample.KernelDrops);

    public long Previews => Growth(sample => sample.Previews);

    public void Note(ShowSnapshot show, long kernelDrops)
    {
        var sample = new Sample(
            At: show.TakenAt,
            Missed: show.Traffic.Missed,
            KernelDrops: kernelDrops,
            Previews: show.Traffic.Packets(Protocol.Sacn, DropReason.Preview),
            Devices: show.Devices.ToDictionary(device => device.Id, Counts.Of));
        _samples = [.. _samples.TakeLast(Kept), sample];
    }

    /// <summary>Frames a second, over the last two.</summary>
    public (double Sent, double Skipped) RatesOf(DeviceSnapshot device)
    {
        Sample[] samples = _samples;
        int oldest = Math.Max(0, samples.Length - ForRates);
        while (oldest < samples.Length && !samples[oldest].Devices.ContainsKey(device.Id)) oldest++;
        if (oldest >= samples.Length - 1 || !samples[^1].Devices.TryGetValue(device.Id, out var last)) return (0, 0);

        var first = samples[oldest].Devices[device.Id];
        double seconds = (samples[^1].At - samples[oldest].At).TotalSeconds;
        return ((last.Frames - first.Frames) / seconds, (last.Skipped - first.Skipped) / seconds);
    }

    /// <summary>Frames that were torn in the last ten seconds.</summary>
    public long TornOf(DeviceSnapshot device) => Growth(sample => sample.Devices.GetValueOrDefault(device.Id).Torn);

    private long Growth(Func<Sample, long> count) =>
        _samples is [var first, .., var last] ? Math.Max(0, count(last) - count(first)) : 0;

    private sealed record Sample(
        TimeSpan At,
        long Missed,
        long KernelDrops,
        long Previews,
        Dictionary<int, Counts> Devices);

    private readonly record struct Counts(long Frames, long Skipped, long Torn)
    {
        public static Counts Of(DeviceSnapshot device) => new(device.Frames, device.Skipped, device.Torn);
    }
}
