using System.Text;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Boards;

namespace PixelBridge.Tests.Patching;

/// <summary>Loads patches from text.</summary>
internal static class Patches
{
    public const string Strip = "gpio: 10, chip: sk6812, address: 1/1, pixels: 4";

    /// <summary>Each output is on a line of its own, from line 2, with its first key in column 4.</summary>
    public static string Outputs(params IEnumerable<string> outputs) =>
        $"outputs:\n{string.Concat(outputs.Select(keys => $"- {{{keys}}}\n"))}";

    public static PatchFile File(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    public static PatchResult Load(PatchFile file, Target? target = null) =>
        PatchLoader.Load(file, target ?? new Target(Board.Any), _ => throw new IOException("there is no such file"));

    public static PatchResult Yaml(string text, Board? board = null) =>
        Load(File("patch.yaml", text), new Target(board ?? Board.Any));

    public static PatchResult Sheet(string text) => Load(File("rig.csv", text));

    /// <summary>The plan, of a patch that may have warnings and notes.</summary>
    public static Plan Loaded(this PatchResult result)
    {
        Assert.True(result.Plan is not null, string.Join('\n', result.Problems));
        return result.Plan;
    }

    /// <summary>The plan, of a patch about which there is nothing to say.</summary>
    public static Plan Clean(this PatchResult result)
    {
        Assert.True(result.Problems.Count == 0, string.Join('\n', result.Problems));
        return result.Loaded();
    }

    /// <summary>
    /// There is one problem, which starts as given after the file's name and has the other parts in it.
    /// </summary>
    public static void Says(this PatchResult result, string start, params string[] parts)
    {
        string all = string.Join('\n', result.Problems);
        Assert.True(result.Problems.Count == 1, $"{result.Problems.Count} problems:\n{all}");
        Problem problem = result.Problems[0];
        string said = problem.ToString()[(problem.Place.File.Length + 1)..];
        Assert.True(said.StartsWith(start, StringComparison.Ordinal) && parts.All(said.Contains), said);
        Assert.Equal(problem.Severity == Severity.Error, result.Plan is null);
    }

    public static string Addresses(this Plan plan) => string.Join(" | ", plan.Outputs.Select(AddressesOf));

    /// <summary>Everything about the outputs that the daemon acts on.</summary>
    public static string Describe(this Plan plan) =>
        string.Join('\n', plan.Outputs.Select(output => Describe(plan, output)));

    private static string AddressesOf(OutputPlan output)
    {
        var segments = output.Segments.Select(it => $"{it.Name} {it.Channels.First}-{it.Channels.Last}".Trim());
        return $"{output.Name}: {string.Join(", ", segments)}";
    }

    private static string Describe(Plan plan, OutputPlan output)
    {
        var device = plan.Nodes.First(node => node.Outputs.Contains(output)).LaneOf(output).Device;
        var balance = output.Map.Chip.Dies.Select(die => output.Colour.Balance.GetValueOrDefault(die, 1));
        var segments = output.Segments
            .Select(it =>
                $"{it.Name} {it.Layout} {it.Layout.HasEffects} {it.Master} {string.Concat(it.Channels.Runs)} " +
                $"{it.Layout.Matrix} {it.Layout.Rotate} {it.Layout.SkipAfter} {it.Layout.Order} {it.DdpByte}");
        return $"{output.Name} {output.Node} {output.Gpio} {output.Map.Chip.Name} {output.Map.Order} " +
            $"{device.Driver} {device.Path} {device.Waveform} {output.MaxFps} {output.Loss} {output.HoldsOnStop} " +
            $"{output.Colour} {string.Join(' ', balance)} {output.Dither} {output.Colour.StartLook} " +
            $"{output.StartShow} {output.LossShow} " +
            $"{output.MaxAmps} {output.Supply} {output.Current.FullLoad} {string.Join(", ", segments)}";
    }
}
