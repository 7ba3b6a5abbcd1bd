using PixelBridge.Pixels.Chips;
using PixelBridge.Setup.Verifying.Captures;

namespace PixelBridge.Setup.Verifying;

/// <summary>Judges a logic analyser's file.</summary>
internal static class CaptureVerifier
{
    /// <param name="channel">Null for every one that has pulses.</param>
    /// <exception cref="CaptureException">The file cannot be used.</exception>
    public static Verification Run(Stream file, Chip chip, string? channel)
    {
        var capture = new Capture(chip, channel);
        CaptureFile.Read(file, capture);
        Channel[] live = [.. capture.Chosen.Where(each => each.Meter.HasPulses)];
        if (live.Length == 0)
        {
            throw new CaptureException(
                $"there is no whole pulse on {Capture.List(capture.Chosen.Select(each => each.Name))}",
                "check the probe and its ground, and capture while 'pixelbridge test analyser' runs");
        }

        List<string> notes = [];
        if (live.Length > 1) notes.Add($"{live.Length} channels have pulses, and each is judged; --channel picks one.");
        List<VerifiedLine> lines = [];
        foreach (Channel each in live)
        {
            double sample = each.Grid.SampleFor(capture.Sample, capture.Resolution);
            if (sample != capture.Sample) notes.Add(WhyThisRate(capture.Sample, sample));
            lines.Add(new LineJudge(each.Meter, sample, namesTimes: true).Judge(each.Name));
        }
        string[] notMeasured = ["Whether the data is what was sent: a capture does not say what that was."];
        return new Verification(lines, [.. notes.Distinct()], notMeasured, null, null, null, chip.Name);
    }

    private static string WhyThisRate(double? stated, double sample) => stated is null
        ? $"The file does not give its sample rate; from its edges it is taken to be {Lengths.Rate(sample)}."
        : $"The file gives {Lengths.Rate(stated.Value)}, but its edges show a capture at {Lengths.Rate(sample)}.";
}
