using PixelBridge.Patching;
using PixelBridge.Patching.Export;
using PixelBridge.Patching.Import;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Boards;

namespace PixelBridge.Fuzz;

/// <summary>No file may make a reader throw, and what is accepted must survive export and import.</summary>
internal static class FileTargets
{
    // Fixtures for larger patches would take most of the time.
    private const int MostChannelsToExport = 100;

    public static void Load(string name, byte[] bytes)
    {
        if (PlanOf(name, bytes) is not { } plan) return;
        byte[] sheet = Exporter.Export(plan, ExportFormat.Csv, "rig").Files[0].Content;
        Plan? again = PlanOf("rig.csv", sheet);

        // A sheet cannot hold the input settings, and without them some universes are out of reach.
        if (again is null && plan.Input.ArtNetOffset != 0) return;
        Require(again is not null && Describe(again) == Describe(plan), "The exported sheet is another patch.");
        string? yaml = Importer.Import("rig.csv", null, path => new PatchFile(path, sheet)).Yaml;
        again = PlanOf("patch.yaml", System.Text.Encoding.UTF8.GetBytes(yaml ?? ""));
        Require(again is not null && Describe(again) == Describe(plan), "The imported sheet is another patch.");

        if (plan.Outputs.Sum(output => output.Map.CellChannels) > MostChannelsToExport) return;
        Exporter.Export(plan, ExportFormat.Mvr, "rig");
        Exporter.Export(plan, ExportFormat.Qxf, "rig");
    }

    /// <summary>After a form feed come Falcon Player's universes.</summary>
    public static void Import(byte[] bytes)
    {
        int split = bytes.IndexOf((byte)'\f');
        PatchFile Read(string path)
        {
            if (path == "in") return new PatchFile(path, split < 0 ? bytes : bytes[..split]);
            if (split < 0) throw new IOException("there is no such file");
            return new PatchFile(path, bytes[(split + 1)..]);
        }

        CheckImport(Importer.Import("in", null, Read));
    }

    /// <summary>Form feeds part the files, such as the two of an xLights show.</summary>
    public static void ImportFiles(byte[] bytes)
    {
        var files = new List<PatchFile>();
        foreach (Range part in bytes.AsSpan().Split((byte)'\f')) files.Add(new PatchFile($"in{part}", bytes[part]));
        CheckImport(Importer.Import(files));
    }

    private static void CheckImport(ImportResult result)
    {
        CheckProblems(result.Problems);
        Require(result.Yaml is not null || HasError(result.Problems), "There is neither a patch nor an error.");
        Require(!result.Problems.Any(problem => problem.Message.Contains("is not valid YAML")), "Bad YAML.");
    }

    private static Plan? PlanOf(string name, byte[] bytes)
    {
        var file = new PatchFile(name, bytes);
        PatchResult result = PatchLoader.Load(file, new Target(Board.Any), _ => throw new IOException());
        CheckProblems(result.Problems);
        Require(result.Plan is null == HasError(result.Problems), "There must be either a plan or an error.");
        return result.Plan;
    }

    private static bool HasError(IEnumerable<Problem> problems) =>
        problems.Any(problem => problem.Severity == Severity.Error);

    private static void CheckProblems(IEnumerable<Problem> problems)
    {
        foreach (Problem problem in problems)
        {
            bool readable = problem.Place is { Line: > 0, Column: > 0 } && !problem.Message.Any(char.IsControl);
            Require(readable, $"Unreadable: {problem}");
        }
    }

    private static string Describe(Plan plan) =>
        string.Join('\n', plan.Outputs.SelectMany(output => output.Segments, Describe));

    private static string Describe(OutputPlan output, SegmentPlan segment) =>
        $"{output.Name} {output.Gpio} {output.Map.Order} {output.Loss} {output.MaxAmps} {output.Supply} " +
        $"{segment.Name} {segment.Layout} {segment.Channels.First} {segment.Channels.Last} {segment.Master}";

    private static void Require(bool holds, string otherwise)
    {
        if (!holds) throw new InvalidOperationException(otherwise);
    }
}
