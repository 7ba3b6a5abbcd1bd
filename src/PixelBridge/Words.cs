using System.Text.Json;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Patching.Plans;
using PixelBridge.Show;

namespace PixelBridge;

internal static class Words
{
    /// <summary>Without anything that would start a new line or that a terminal would act on.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string Summary(IReadOnlyList<OutputPlan> outputs) =>
        $"{Count(outputs.Count, "output")}, {Count(outputs.Sum(output => output.Map.Pixels), "pixel")}, " +
        Universes(outputs.SelectMany(output => output.Universes));

    public static string Title(SourceStatus source) =>
        $"{source.Protocol.Title()} source {(source.Name == "" ? "" : $"'{source.Name}' ")}at {source.Address}";

    /// <summary>"Output a" or "Outputs a, b", cut short if there are many.</summary>
    public static string Outputs(IEnumerable<Strip> strips)
    {
        const int MostNames = 4;
        string[] names = [.. strips.Select(strip => strip.Plan.Name)];
        string more = names.Length > MostNames ? $" and {names.Length - MostNames} more" : "";
        return $"Output{(names.Length == 1 ? "" : "s")} {string.Join(", ", names.Take(MostNames))}{more}";
    }

    /// <summary>"universe 1", or "universes 1-4, 9", cut short if there are many.</summary>
    public static string Universes(IEnumerable<int> numbers)
    {
        const int MostRanges = 6;
        int[] sorted = [.. numbers.Distinct().Order()];
        string[] ranges =
        [
            .. sorted.Index().GroupBy(each => each.Item - each.Index, each => each.Item)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"),
        ];
        return $"universe{(sorted.Length == 1 ? "" : "s")} " +
               $"{string.Join(", ", ranges.Take(MostRanges))}{(ranges.Length > MostRanges ? " and more" : "")}";
    }

    /// <summary>An enum's member as it stands in JSON and in metrics: OutOfSequence is out_of_sequence.</summary>
    public static string Key<T>(T value) where T : struct, Enum =>
        value is Protocol ? value.ToString().ToLowerInvariant() : JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());
}
