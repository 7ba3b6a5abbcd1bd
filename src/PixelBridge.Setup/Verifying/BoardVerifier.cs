using PixelBridge.Hardware;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Setup.Verifying;

/// <summary>Lights a node's strips and measures what its board can measure with no wire.</summary>
/// <param name="warn">Told of strips that may still be lit, however the run ends.</param>
internal sealed class BoardVerifier(Bench bench, NodePlan node, Action<string> warn, CancellationToken stopping)
{
    private static readonly TimeSpan TimingAllLanes = TimeSpan.FromSeconds(3);

    // The rest of ten seconds is for starting, and for a transfer that began just before the deadline.
    private static readonly TimeSpan WholeRun = TimeSpan.FromSeconds(8);

    private readonly LanePlan[] _real = [.. node.Lanes.Where(lane => lane.Device.Driver != DriverKind.Virtual)];
    private readonly List<VerifiedLine> _lines = [];
    private readonly List<string> _notes = [];

    private readonly List<string> _notMeasured =
    [
        "Anything past the Pi's own pin: the level shifter, the cable and the strip.",
        "The pins during a boot, a reload or a stop, and under a show's load.",
    ];

    /// <exception cref="DeviceException">A driver cannot work.</exception>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public Verification Run()
    {
        List<LitLane> lanes = [];
        try
        {
            // Strips that hold a look from before would count against a supply that they share.
            foreach (LanePlan plan in _real) lanes.Add(new LitLane(bench, node, plan));
            TimeSpan start = bench.Kernel.Now;
            foreach (LitLane lane in lanes) lane.Darken();

            // Darkening takes as long again at the end.
            TimeSpan darkening = bench.Kernel.Now - start;
            Measure(lanes, deadline: start + WholeRun - darkening);
        }
        finally
        {
            foreach (string failure in lanes.Select(lane => lane.Close()).OfType<string>().ToArray()) warn(failure);
        }

        foreach (OutputPlan output in node.Lanes.Except(_real).SelectMany(lane => lane.Outputs))
        {
            Outcome result = _real.Length == 0 ? Outcome.NotJudged : Outcome.PartlyMeasured;
            _lines.Add(new(LitLane.NameOf(output), result) { NotMeasured = ["Anything: its driver is virtual."] });
        }

        SystemFiles system = bench.System;
        return new Verification(
            Lines: _lines,
            Notes: _notes,
            NotMeasured: _notMeasured,
            Board: system.Read("/sys/firmware/devicetree/base/model")?.TrimEnd('\0', '\n'),
            Kernel: system.Read("/proc/sys/kernel/osrelease")?.Trim(),
            Driver: string.Join(", ", node.Lanes.Select(lane => Phrases.Key(lane.Device.Driver)).Distinct()),
            Chip: string.Join(", ", node.Outputs.Select(output => output.Map.Chip.Name).Distinct()));
    }

    private void Measure(List<LitLane> lanes, TimeSpan deadline)
    {
        bool canSample = bench.System.Board == Board.Pi5 && lanes.Count > 0;
        using PinSurvey? survey = canSample ? new PinSurvey(bench.Kernel, bench.System, _real) : null;
        foreach (LitLane lane in lanes)
        {
            List<VerifiedLine> sampled = survey?.Measure(lane, stopping) ?? [];
            _lines.AddRange(sampled);
            if (sampled.Count < lane.Plan.Outputs.Count) _lines.AddRange(Time(lane, deadline).Skip(sampled.Count));
        }

        if (survey?.ClockDoubt is { } doubt) _notMeasured.Add(doubt);
        if (survey?.Refusal is { } refusal) _notes.Add($"This Pi could not sample its pins: {refusal}");
        if (survey is null && lanes.Count > 0)
            _notes.Add("Only a Pi 5 can sample its own pins. For the pulses, use a logic analyser and --capture.");
    }

    private IEnumerable<VerifiedLine> Time(LitLane lane, TimeSpan deadline)
    {
        TimeSpan time = TimingAllLanes / _real.Length;
        string[] nothing = ["Anything: the pio driver can be measured only by sampling."];
        return lane.Plan.Device.Driver switch
        {
            DriverKind.Spi => [SpiTiming.Measure(bench, lane, time, deadline, stopping)],
            DriverKind.Dpi => DpiTiming.Measure(bench.Kernel, lane, time, stopping),
            _ => lane.Plan.Outputs.Select(
                output => new VerifiedLine(LitLane.NameOf(output), Outcome.NotJudged) { NotMeasured = nothing }),
        };
    }
}
