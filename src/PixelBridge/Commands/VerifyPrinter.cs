using PixelBridge.Patching;
using PixelBridge.Setup.Verifying;

namespace PixelBridge.Commands;

/// <summary>What <c>verify</c> found, for a person.</summary>
internal static class VerifyPrinter
{
    public static void Print(Verification found, TextWriter output)
    {
        foreach (VerifiedLine line in found.Lines) Print(line, output);
        foreach (string note in found.Notes) output.WriteLine(Phrases.Printable(note));
        output.WriteLine("Not measured:");
        foreach (string what in found.NotMeasured) output.WriteLine($"  {what}");
        output.WriteLine();
        output.WriteLine(found.Result switch
        {
            Outcome.Passed => "Passed: every pulse and frame that was seen suits its chip.",
            Outcome.PartlyMeasured => "Partly measured: no fault in what was measured, and the rest is unknown.",
            Outcome.NotJudged => "NOT JUDGED: too little could be measured.",
            _ => "FAILED.",
        });
        string[][] combination =
        [
            ["Board:", found.Board ?? "unknown"],
            ["Kernel:", found.Kernel ?? "unknown"],
            ["Driver:", found.Driver ?? "unknown"],
            ["Chip:", found.Chip],
        ];
        Table.Write(output, "", combination);
    }

    private static void Print(VerifiedLine line, TextWriter output)
    {
        output.WriteLine(Phrases.Printable(line.Name + FramesOf(line)));
        string[] heading = ["", "count", "measured", "allowed", ""];
        if (line.Measurements.Count > 0) Table.Write(output, "  ", [heading, .. line.Measurements.Select(RowOf)]);
        foreach (string problem in line.Problems) output.WriteLine($"  PROBLEM  {problem}");
        foreach (string what in line.NotMeasured) output.WriteLine($"  Not measured: {what}");
        output.WriteLine();
    }

    private static string FramesOf(VerifiedLine line)
    {
        if (line is not { Frames: { } frames, SampleNs: { } sample }) return "";
        string pixels = line.Pixels is { } count ? $" of {Phrases.Count(count, "pixel")}" : "";
        string cut = line.CutFrames > 0 ? $" and part of {line.CutFrames}" : "";
        return $": {Phrases.Count(frames, "whole frame")}{pixels}{cut}, sampled every {sample:0.#} ns";
    }

    private static string[] RowOf(Measurement each) =>
    [
        each.Name,
        $"{each.Count}",
        each.Shortest is { } shortest ? Lengths.Range(shortest, each.Longest) : "none",
        Lengths.Range(each.Least, each.Most),
        VerdictOf(each),
    ];

    private static string VerdictOf(Measurement each) => each.Result switch
    {
        Outcome.Passed when each.Shortest < each.Least || each.Longest > each.Most => "ok, within one sample",
        Outcome.Passed => "ok",
        Outcome.Failed => "FAILED",
        _ => "not judged",
    };
}
