using System.Text.Json;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Patching;

/// <summary>How the parts of a patch, and what feeds them, are named in messages.</summary>
internal static class Phrases
{
    /// <summary>Without anything that would start a new line or that a terminal would act on.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public static string Count(long count, string noun) => $"{count} {Plural(count, noun)}";

    public static string Summary(IReadOnlyList<OutputPlan> outputs)
    {
        int pixels = outputs.Sum(output => output.Map.Pixels);
        string universes = Universes(outputs.SelectMany(output => output.Universes));
        return $"{Count(outputs.Count, "output")}, {Count(pixels, "pixel")}, {universes}";
    }

    public static string Title(SourceStatus source)
    {
        string name = source.Name == "" ? "" : $"'{source.Name}' ";
        return $"{source.Protocol.Title()} source {name}at {source.Address}";
    }

    /// <summary>"Output a" or "Outputs a, b", cut short if there are many.</summary>
    public static string Outputs(IEnumerable<OutputPlan> outputs)
    {
        const int MostNames = 4;
        string[] names = [.. outputs.Select(output => output.Name)];
        string more = names.Length > MostNames ? $" and {names.Length - MostNames} more" : "";
        return $"{Plural(names.Length, "Output")} {string.Join(", ", names.Take(MostNames))}{more}";
    }

    /// <summary>"universe 1", or "universes 1-4, 9", cut short if there are many.</summary>
    public static string Universes(IEnumerable<int> numbers)
    {
        int[] all = [.. numbers];
        bool isOne = all.Length > 0 && all.Min() == all.Max();
        return $"{(isOne ? "universe" : "universes")} {Ranges(all)}";
    }

    /// <summary>"1-4, 9", cut short if there are many.</summary>
    public static string Ranges(IEnumerable<int> numbers)
    {
        const int MostRanges = 6;
        int[] sorted = [.. numbers];
        Array.Sort(sorted);
        var ranges = new List<string>();
        int next = 0;
        while (next < sorted.Length && ranges.Count < MostRanges)
        {
            int first = sorted[next];
            next++;
            while (next < sorted.Length && sorted[next] <= sorted[next - 1] + 1) next++;
            int last = sorted[next - 1];
            ranges.Add(first == last ? $"{first}" : $"{first}-{last}");
        }
        string more = next < sorted.Length ? " and more" : "";
        return string.Join(", ", ranges) + more;
    }

    /// <summary>An enum's member as it stands in JSON and in metrics: OutOfSequence is out_of_sequence.</summary>
    public static string Key<T>(T value) where T : struct, Enum => Keys<T>.ByValue[value];

    private static string Plural(long count, string noun) => count == 1 ? noun : noun + "s";

    private static class Keys<T> where T : struct, Enum
    {
        public static readonly Dictionary<T, string> ByValue = Enum.GetValues<T>().ToDictionary(each => each, Spell);

        private static string Spell(T value) => value is Protocol
            ? value.ToString().ToLowerInvariant()
            : JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());
    }
}
