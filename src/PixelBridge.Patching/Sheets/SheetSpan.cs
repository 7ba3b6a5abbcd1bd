using PixelBridge.Dmx;
using PixelBridge.Patching.Compiling;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Sheets;

/// <summary>A segment of a sheet, as read and as compiled.</summary>
internal sealed record SheetSpan(Mapping Output, Mapping Segment, SegmentPlan Plan)
{
    /// <summary>The segment at the same start with one key changed, or null if it cannot have that value.</summary>
    public SegmentPlan? With(string key, string value)
    {
        Place place = Segment.Place;
        string start = $"{Plan.Channels.Whole.First}";
        Entry[] changes = [new(key, new Scalar(place, value)), new("address", new Scalar(place, start))];
        Mapping segment = Segment with { Entries = [.. changes.Concat(Segment.Entries).DistinctBy(KeyOf)] };
        Entry segments = new("segments", new Sequence(place, [segment]));
        return Compile(Output with { Entries = [.. Output.Entries.SkipLast(1), segments] })?.Segments[0];
    }

    /// <summary>By row, but none for an output that has a mistake. Mistakes are for the loader to report.</summary>
    public static Dictionary<int, SheetSpan> Of(Mapping sheet)
    {
        var spans = new Dictionary<int, SheetSpan>();
        if (!SizeLimits.Fits([.. LastList(sheet)], new ProblemList())) return spans;
        foreach (Mapping output in LastList(sheet))
        {
            foreach (var (segment, plan) in LastList(output).Zip(Compile(output)?.Segments ?? []))
                spans[segment.Place.Line] = new SheetSpan(output, segment, plan);
        }
        return spans;
    }

    private static string KeyOf(Entry entry) => entry.Key.Text;

    // The reader puts a sheet's outputs last, and an output's segments.
    private static IEnumerable<Mapping> LastList(Mapping mapping) =>
        ((Sequence)mapping.Entries[^1].Value).Items.Cast<Mapping>();

    private static OutputPlan? Compile(Mapping output)
    {
        var input = new InputSettings();
        var ignored = new ProblemList();
        OutputConfig config = new OutputReader(input, supplies: [], shows: [], ignored).Read(output);
        return OutputCompiler.Compile(config, input, leastPixels: 0, ignored);
    }
}
