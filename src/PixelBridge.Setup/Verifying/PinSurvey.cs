using PixelBridge.Hardware;
using PixelBridge.Hardware.Linux;
using PixelBridge.Hardware.Sampling;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Model;

namespace PixelBridge.Setup.Verifying;

/// <summary>Samples a Pi 5's output pins in turn, sharing a few seconds between them.</summary>
internal sealed class PinSurvey : IDisposable
{
    // Above this a recording took so much longer than its samples that it says little about their clock.
    private const double SlowestPace = 1.03;

    // In the shortest buffer these still cover the longest frame.
    private const int MostRecordings = 40;

    // The rest of ten seconds is for starting, and for the dark frames of the longest strips.
    private static readonly TimeSpan AllPins = TimeSpan.FromSeconds(5.5);
    private static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Slack = TimeSpan.FromMilliseconds(40);

    // Early kernels give up on a transfer after a second.
    private static readonly TimeSpan LongestRecording = TimeSpan.FromMilliseconds(800);

    private readonly IKernel _kernel;
    private readonly TimeSpan _share;
    private readonly PinSampler _sampler;
    private TimeSpan _due;

    public PinSurvey(IKernel kernel, SystemFiles system, IReadOnlyList<LanePlan> lanes)
    {
        _kernel = kernel;
        _share = AllPins / lanes.Sum(lane => lane.Outputs.Count);
        _sampler = new PinSampler(kernel, system, lanes.Max(LengthFor));
        _due = kernel.Now + HeadStart;
    }

    /// <summary>Why this system cannot sample; null if it can.</summary>
    public string? Refusal { get; private set; }

    /// <summary>What the system's clock leaves open about the sampler's; null if nothing.</summary>
    public string? ClockDoubt => _sampler.Pace is > SlowestPace and < double.PositiveInfinity
        ? "The sampler's own clock, which SPI and PIO share: the system's clock shows only that it is not fast, " +
          $"and at most {(_sampler.Pace - 1) * 100:0}% slow."
        : null;

    /// <summary>A line for each output, up to a <see cref="Refusal"/>.</summary>
    public List<VerifiedLine> Measure(LitLane lane, CancellationToken stopping) =>
        Refusal is null ? lane.WhileSending(() => MeasurePins(lane, stopping)) : [];

    public void Dispose() => _sampler.Dispose();

    private static bool HasWholeFrame(LineMeter meter) => meter.Frames.Whole > 0 && meter[Pulse.Reset].Count > 0;

    // Wherever it starts, a recording of two frames holds a whole one. The rest is for pauses between bytes.
    private TimeSpan LengthFor(LanePlan lane) =>
        ((TimeSpan[])[lane.Device.Waveform.FrameTime * 2.3 + Slack, _share, LongestRecording]).Min();

    private List<VerifiedLine> MeasurePins(LitLane lane, CancellationToken stopping)
    {
        List<VerifiedLine> lines = [];
        try
        {
            foreach (var (output, sent) in lane.Plan.Outputs.Zip(lane.Frame))
                lines.Add(MeasurePin(lane, output, sent, stopping));
        }
        catch (DeviceException e)
        {
            Refusal = e.Message;
        }
        return lines;
    }

    private VerifiedLine MeasurePin(LitLane lane, OutputPlan output, byte[] sent, CancellationToken stopping)
    {
        var meter = new LineMeter(output.Map.Chip, sent);
        TimeSpan took;
        int tries = 0;
        bool hasRecorded = false;

        // Time that one pin does not need is left to the next; the first has the head start for that.
        _due += _share;
        do
        {
            stopping.ThrowIfCancellationRequested();
            TimeSpan start = _kernel.Now;
            long ticks = Math.Min(LengthFor(lane.Plan).Ticks, Math.Max((_due - start).Ticks, Slack.Ticks));
            hasRecorded |= _sampler.Record(output.Gpio, TimeSpan.FromTicks(ticks), meter);
            took = _kernel.Now - start;
            tries++;
        }
        while (!HasWholeFrame(meter) && tries < MostRecordings && _kernel.Now + took < _due);

        string name = LitLane.NameOf(output);
        if (meter.HasPulses)
            return new LineJudge(meter, SamplingMachine.SampleNanoseconds, namesTimes: false).Judge(name);
        const string Silent =
            "The pin had no pulse while frames were sent. It is shorted, or something else has taken it; " +
            "run 'pixelbridge doctor'.";
        const string Lost =
            "Every recording lost or repeated samples. Try again on an idle Pi, or upgrade the system.";
        return hasRecorded
            ? new VerifiedLine(name, Outcome.Failed) { Problems = [Silent] }
            : new VerifiedLine(name, Outcome.NotJudged) { Problems = [Lost] };
    }
}
