using PixelBridge.Hardware.Linux;
using PixelBridge.Hardware.Sampling;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Setup.Verifying;

/// <summary>Times the display port's refreshes, which gives its real pixel clock.</summary>
internal static class DpiTiming
{
    // A clock this far out moves no pulse by more than 13 ns, of the 15 or more that each has to spare.
    private const double Tolerance = 0.01;

    public static IEnumerable<VerifiedLine> Measure(
        IKernel kernel, LitLane lane, TimeSpan time, CancellationToken stopping)
    {
        TimeSpan end = kernel.Now + time;
        while (kernel.Now < end)
        {
            stopping.ThrowIfCancellationRequested();
            lane.Light();
        }
        VerifiedLine port = Judge(lane.Flips, lane.Plan.Device.Waveform);
        return lane.Plan.Outputs.Select(output => port with { Name = LitLane.NameOf(output) });
    }

    private static VerifiedLine Judge(FlipWatcher flips, Waveform waveform)
    {
        if (flips.Refreshes == 0 || flips.Elapsed <= TimeSpan.Zero)
        {
            const string Unstamped = "The display card does not count and stamp its refreshes; use a logic analyser.";
            return new VerifiedLine("", Outcome.NotJudged) { Problems = [Unstamped] };
        }

        double planned = waveform.FrameTime.TotalNanoseconds;
        double refresh = Math.Round(flips.Elapsed.TotalNanoseconds / flips.Refreshes);
        double least = Math.Round(planned * (1 - Tolerance));
        double most = Math.Round(planned * (1 + Tolerance));
        bool isRight = refresh >= least && refresh <= most;
        const double Megahertz = DpiWaveform.ClockKilohertz / 1000.0;
        string problem =
            $"The pixel clock is {Megahertz * planned / refresh:0.000} MHz and must be {Megahertz}; " +
            "'pixelbridge doctor' checks the boot lines.";
        Outcome result = isRight ? Outcome.Passed : Outcome.Failed;
        return new VerifiedLine("", isRight ? Outcome.PartlyMeasured : result)
        {
            Measurements = [new("DPI refresh", flips.Refreshes, refresh, refresh, least, most, result)],
            Problems = isRight ? [] : [problem],
            NotMeasured = ["Pulse widths, gaps, the reset, the data and which pin has it: only refreshes were timed."],
        };
    }
}
