using PixelBridge.Patching.Config;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Compiling;

/// <summary>Checks that the strips on one supply take the same voltage, as far as their chips tell.</summary>
internal static class VoltageCheck
{
    public static void Run(IEnumerable<OutputConfig> outputs, ProblemList problems)
    {
        var known = outputs.Where(output => output.Supply is not null && output.Chip?.Volts is not null);
        foreach (var shared in known.GroupBy(output => output.Supply!))
        {
            OutputConfig first = shared.First();
            if (shared.FirstOrDefault(output => output.Chip!.Volts != first.Chip!.Volts) is not { } other) continue;
            string supply = ProblemList.Quote(shared.Key.Name);
            string found = $"supply {supply} feeds {Describe(first)} and {Describe(other)}";
            const string Remedy = "give each voltage a supply of its own, since too much destroys a strip";
            problems.Warning(other.Fields.PlaceOf("supply"), found, Remedy);
        }
    }

    private static string Describe(OutputConfig output) =>
        $"{output.Title} ({output.Chip!.Name}, {output.Chip.Volts} V)";
}
