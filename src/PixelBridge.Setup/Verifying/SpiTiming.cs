using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Setup.Verifying;

/// <summary>
/// Times SPI transfers of two lengths, whose difference is free of the call's own time. That shows a slow clock, or a
/// pause after each byte.
/// </summary>
internal static class SpiTiming
{
    // The default buffer, and 10 ms on the wire.
    private const int LongTransfer = 4096;
    private const int FewestTransfers = 3;

    // Of a byte's planned time. A board's clocks differ by 3%; a pause is an eighth or more; a core clock drops by 1.6.
    private const double Tolerance = 0.06;
    private const double LongestPause = 0.25;

    // Load raises the core clock, so the Pi is left idle before each transfer.
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(20);

    /// <param name="deadline">By the kernel's clock. No transfer starts after it, however few there were.</param>
    public static VerifiedLine Measure(
        Bench bench, LitLane lane, TimeSpan time, TimeSpan deadline, CancellationToken stopping)
    {
        DevicePlan plan = lane.Plan.Device;
        StripWiring strip = plan.Strips[0];
        var waveform = (SpiWaveform)plan.Waveform;

        (double Median, int Count)? Time(SpiWaveform shape, TimeSpan length)
        {
            if (bench.Kernel.Now >= deadline) return null;
            DevicePlan device = plan with { Waveform = shape, Strips = [strip with { Bytes = shape.DataBytes }] };
            byte[][] frame = [lane.Frame[0][..shape.DataBytes]];
            lane.Send(device, frame);
            List<double> took = [];
            TimeSpan end = bench.Kernel.Now + length;
            while (took.Count < FewestTransfers || bench.Kernel.Now < end)
            {
                stopping.ThrowIfCancellationRequested();
                bench.Kernel.SleepUntil(bench.Kernel.Now + Rest);
                TimeSpan start = bench.Kernel.Now;
                if (start >= deadline) break;
                lane.Send(device, frame);
                took.Add((bench.Kernel.Now - start).TotalNanoseconds);
            }
            if (took.Count < FewestTransfers) return null;
            return (took.Order().ElementAt(took.Count / 2), took.Count);
        }

        // One pixel, and the whole strip after a longer reset.
        SpiWaveform brief = waveform with { DataBytes = strip.Chip.BytesPerPixel };
        int padding = Math.Max(0, LongTransfer - waveform.TransferBytes);
        SpiWaveform padded = waveform with { LeadBytes = waveform.LeadBytes + padding };
        string name = LitLane.NameOf(lane.Plan.Outputs[0]);
        if (Time(brief, time / 4) is not var (overhead, _)) return OutOfTime(name);
        if (Time(padded, time * 3 / 4) is not var (whole, count)) return OutOfTime(name);
        double byteTime = (whole - overhead) / (padded.TransferBytes - brief.TransferBytes);
        return Judge(name, waveform, strip.Chip, byteTime, count);
    }

    private static VerifiedLine OutOfTime(string name) => new(name, Outcome.NotJudged)
    {
        NotMeasured = ["Anything: time ran out before this bus was timed. Verify it in a patch with fewer outputs."],
    };

    private static VerifiedLine Judge(string name, SpiWaveform waveform, Chip chip, double byteTime, int count)
    {
        double planned = 8 * waveform.Tick;
        double pause = byteTime - planned;
        PulseShape shape = waveform.Shape;
        double longestPause = Math.Min(chip.T0L.Most + shape.T0H, chip.T1L.Most + shape.T1H) - shape.Period;
        double least = planned * (1 - Tolerance);
        double most = planned + Math.Clamp(longestPause, planned * Tolerance, planned * LongestPause);

        string found = $"A byte took {byteTime / planned:0.00} times as long as planned";
        List<string> problems = [];
        if (byteTime < least)
            problems.Add($"{found}, so the clock is too fast; 'pixelbridge doctor' prints the lines that hold it.");
        else if (pause > planned * LongestPause)
            problems.Add($"{found}, so the core clock has dropped; 'pixelbridge doctor' prints the core_freq lines.");
        else if (byteTime > most)
            problems.Add($"{found}: a pause after each byte, or a slow clock. Try driver: dpi.");

        List<string> notMeasured = ["Pulse widths, single gaps, the reset and the data: only transfers were timed."];
        if (problems.Count == 0 && pause > planned * Tolerance)
            notMeasured.Add($"Why bytes are slow: {chip.Name} allows a pause after each, but not a slow clock.");

        Outcome result = problems.Count == 0 ? Outcome.Passed : Outcome.Failed;
        double median = Math.Round(byteTime);
        return new VerifiedLine(name, result == Outcome.Passed ? Outcome.PartlyMeasured : result)
        {
            Measurements = [new("SPI byte", count, median, median, Math.Round(least), Math.Round(most), result)],
            Problems = problems,
            NotMeasured = notMeasured,
        };
    }
}
