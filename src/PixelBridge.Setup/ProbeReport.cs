using PixelBridge.Hardware.Probe;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Boards;

namespace PixelBridge.Setup;

/// <summary>A chain's reply beside what the patch says.</summary>
internal static class ProbeReport
{
    public static void Judge(OutputPlan output, SpiBus bus, ChainReply reply, Diagnosis diagnosis)
    {
        int found = reply.Milliamps.Count;
        int patched = output.Map.Pixels;
        string name = $"Output {output.Name}";
        string counts = $"{name}: {Phrases.Count(found, "chip")} answered, and the patch has {patched}";
        switch (reply.End)
        {
            case ReplyEnd.NoEcho:
                diagnosis.Problem(
                    $"{name}: GPIO {bus.MisoGpio} did not see the request that GPIO {bus.MosiGpio} sent. " +
                    "The probe circuit is not fitted, or the data line is shorted to ground.");
                break;
            case ReplyEnd.HeldHigh:
                diagnosis.Problem(
                    $"{name}: GPIO {bus.MisoGpio} was high while nothing was sent. " +
                    "Check the divider and the common ground.");
                break;
            case ReplyEnd.Garbled:
                diagnosis.Problem(
                    $"{name}: the reply was garbled after {Phrases.Count(found, "chip")}, so there is no count. " +
                    "Shorten the lead, check the common ground, and have 'pixelbridge doctor' check the core clock.");
                return;
            case ReplyEnd.CutShort:
                diagnosis.Problem(
                    $"{name}: more than {found} chips answered, and the patch has {patched}. " +
                    "To count them all, add spidev.bufsiz=65536 to cmdline.txt and reboot.");
                break;
            case ReplyEnd.Quiet when found == 0:
                diagnosis.Problem(
                    $"{name}: no chip answered, and the patch has {patched}. " +
                    "The strip has no power, its first pixel is dead, it is fed from the wrong end, " +
                    "or it is no SK6112; 'pixelbridge doctor' checks the core clock.");
                break;
            case ReplyEnd.Quiet when found < patched:
                diagnosis.Problem(
                    $"{counts}. The last good pixel is {PlaceOf(output, found)}; " +
                    $"look at the joint after it and at pixel {found + 1}. " +
                    "If the strip ends there, correct the patch.");
                break;
            case ReplyEnd.Quiet when found > patched:
                diagnosis.Problem($"{counts}, so the last {Phrases.Count(found - patched, "pixel")} cannot be lit.");
                break;
            default:
                diagnosis.Ok($"{counts}.");
                break;
        }
        if (found > 0) JudgeRating(output, reply.Milliamps, diagnosis);
    }

    // A current budget that reckons with less than the chips draw does not protect the supply.
    private static void JudgeRating(OutputPlan output, IReadOnlyList<int> milliamps, Diagnosis diagnosis)
    {
        byte[] oneDie = [255, .. new byte[output.Map.Order.Length - 1]];
        double patched = Math.Round(output.Current.LoadOf(oneDie), 1);
        string rating = RatingOf(milliamps);
        string text = $"Output {output.Name}: the chips are rated {rating}, and the patch reckons with {patched}";
        int highest = milliamps.Max();
        if (patched == highest)
            diagnosis.Ok($"{text}.");
        else if (patched > highest)
            diagnosis.Note($"{text}; with 'die_ma: {highest}' a current budget dims no more than it must.");
        else
            diagnosis.Problem($"{text}; set 'die_ma: {highest}', or the strip can draw more than its budget.");
    }

    private static string RatingOf(IReadOnlyList<int> milliamps)
    {
        KeyValuePair<int, int>[] kinds = [.. milliamps.CountBy(each => each)];
        if (kinds is [var only]) return $"{only.Key} mA a colour";
        var ratings = kinds.Select(kind => $"{kind.Key} mA a colour ({Phrases.Count(kind.Value, "chip")})");
        return string.Join(" and ", ratings);
    }

    /// <param name="pixel">From 1, at the end that the data enters.</param>
    private static string PlaceOf(OutputPlan output, int pixel)
    {
        foreach (var (index, segment) in output.Map.Segments.Index())
        {
            int within = pixel - segment.FirstPixel;
            if (output.Segments.Count > 1 && within >= 1 && within <= segment.Layout.Pixels)
                return $"{pixel} (pixel {within} of segment {output.Segments[index].Name ?? $"{index + 1}"})";
        }
        return $"{pixel}";
    }
}
