using PixelBridge.Patching;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Model;

namespace PixelBridge.Setup.Verifying;

/// <summary>Holds what was measured on one line against its chip's datasheet.</summary>
/// <param name="sample">Nanoseconds. Any length may be wrong by this much.</param>
/// <param name="namesTimes">Whether there is a file in which the user can look a time up.</param>
internal sealed class LineJudge(LineMeter meter, double sample, bool namesTimes)
{
    // Half of the narrowest window of any chip.
    private const double CoarsestSample = 50;

    // Keeps a pulse that is outside by exactly one sample from failing on a rounding error.
    private const double Hair = 0.001;

    private readonly List<string> _problems = [];
    private readonly List<string> _notMeasured = [];

    private bool IsTooCoarse => sample > CoarsestSample + Hair;

    public VerifiedLine Judge(string name)
    {
        FrameTally frames = meter.Frames;
        Measurement[] pulses = [.. Enum.GetValues<Pulse>().Select(Measure)];
        if (!IsTooCoarse) JudgeCutHighs();
        if (!IsTooCoarse) JudgeFrames(frames);

        Outcome result = _notMeasured.Count > 0 ? Outcome.PartlyMeasured : Outcome.Passed;
        if (_problems.Count > 0) result = Outcome.Failed;
        if (IsTooCoarse)
        {
            result = Outcome.NotJudged;
            _problems.Add(
                $"At {Lengths.Rate(sample)} the capture is too coarse to judge a pulse: a sample is " +
                $"{Lengths.Of(sample)}. Capture again at {Lengths.Rate(CoarsestSample)} or more; 100 MHz is better.");
        }
        return new VerifiedLine(name, result)
        {
            Pixels = frames.Whole > 0 ? frames.Pixels : null,
            Frames = frames.Whole,
            CutFrames = frames.Cut,
            SampleNs = Math.Round(sample, 3),
            Measurements = pulses,
            Problems = _problems,
            NotMeasured = _notMeasured,
        };
    }

    private static (string Name, double Least, double? Most) LimitsOf(Pulse pulse, Chip chip)
    {
        static (string, double, double?) Of(string name, Window window) =>
            (name, window.Least, window.Most == Chip.LongestLow ? null : window.Most);

        return pulse switch
        {
            Pulse.T0H => Of("high for a 0", chip.T0H),
            Pulse.T0L => Of("low after a 0", chip.T0L),
            Pulse.T1H => Of("high for a 1", chip.T1H),
            Pulse.T1L => Of("low after a 1", chip.T1L),
            Pulse.Period => Of("bit", chip.Period),
            _ => ("reset", chip.ResetMicroseconds * 1000, null),
        };
    }

    // Text formats round their times, and every format must give the same verdict.
    private double InWholeSamples(double length) => Math.Round(length / sample) * sample;

    private string PlaceOf(double at) => namesTimes ? $" near {at / 1e6:0.000} ms" : "";

    private Measurement Measure(Pulse pulse)
    {
        PulseRange range = meter[pulse];
        var (name, least, most) = LimitsOf(pulse, meter.Chip);
        if (range.Count == 0)
        {
            _notMeasured.Add($"The {name}: none was seen from end to end.");
            return new Measurement(name, 0, null, null, least, most, Outcome.NotJudged);
        }

        double shortest = InWholeSamples(range.Shortest.Length);
        double longest = InWholeSamples(range.Longest.Length);
        Outcome result = IsTooCoarse ? Outcome.NotJudged : Outcome.Passed;
        void Fail(double length, double at, string remark)
        {
            result = Outcome.Failed;
            _problems.Add(
                $"A {name} lasted {Lengths.Of(length)}{PlaceOf(at)}, and {meter.Chip.Name} needs " +
                $"{Lengths.Range(least, most)}.{remark}");
        }

        string orGap = pulse == Pulse.Reset ? " It may also be a gap inside a frame." : "";
        if (!IsTooCoarse && shortest < least - sample - Hair) Fail(shortest, range.Shortest.At, orGap);
        if (!IsTooCoarse && longest > most + sample + Hair) Fail(longest, range.Longest.At, "");
        return new Measurement(name, range.Count, Math.Round(shortest), Math.Round(longest), least, most, result);
    }

    private void JudgeCutHighs()
    {
        var (length, at) = meter.CutHighs.Longest;
        double atLeast = InWholeSamples(length);
        double most = meter.Chip.T1H.Most;
        if (atLeast <= most + sample + Hair) return;
        _problems.Add(
            $"A high that the recording cuts lasted at least {Lengths.Of(atLeast)}{PlaceOf(at)}, and " +
            $"{meter.Chip.Name} allows at most {Lengths.Of(most)}.");
    }

    private void JudgeFrames(FrameTally frames)
    {
        int pixelBits = meter.Chip.BytesPerPixel * 8;
        if (frames.Whole == 0)
        {
            string data = frames.SentBits is null ? "" : " Its data was compared only in the pieces that were.";
            _notMeasured.Add($"The length of a frame: none was seen from end to end.{data}");
        }

        // The bits after a gap are out of step, so they would only be wrong for the same reason.
        if (frames.Whole > 0 && frames.FewestBits < frames.SentBits)
        {
            _problems.Add(
                $"A frame ended after {frames.FewestBits} of {frames.SentBits} bits: " +
                "a gap inside a frame latches the strip early.");
        }
        else if (frames.FewestBits != frames.MostBits)
        {
            _problems.Add(
                $"Frames had from {frames.FewestBits} to {frames.MostBits} bits. Unless the strip's length was " +
                "changed, that is a gap inside a frame, a missing reset or a stray pulse.");
        }
        else if (frames.HasWrongBits)
        {
            string place = frames.FirstWrongBit is { } bit ? $", first in pixel {bit / pixelBits + 1}" : "";
            _problems.Add($"The pin had a wrong bit{place}: its data is not what was sent.");
        }
        else if (frames.EndsInsidePixel)
        {
            _problems.Add(
                $"A frame had {Phrases.Count(frames.MostBits, "bit")}, and a pixel of {meter.Chip.Name} takes " +
                $"{pixelBits}. Bits were lost or added, or the frames are for another chip.");
        }
    }
}
