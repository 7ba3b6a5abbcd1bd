using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Export;

public enum ExportFormat { Csv, Gdtf, Mvr, Qxf }

/// <summary>Writes a plan for a spreadsheet or a console. The same plan always gives the same bytes.</summary>
public static class Exporter
{
    internal const string Maker = "PixelBridge";

    private const int MostFixtures = 2 * Limits.Segments;
    private const string SplitCellNote =
        "Some pixels straddle two universes, so each is part of two fixtures. 'packing: whole' suits a console better.";
    private const string ShiftNote =
        "MVR has no universe 0, so each universe in the file is one higher. Send its universe 1 as Art-Net 0.";

    internal static string Version => typeof(Exporter).Assembly.GetName().Version!.ToString(3);

    /// <param name="stem">The name of the sheet or the scene, without an ending.</param>
    public static ExportResult Export(Plan plan, ExportFormat format, string stem)
    {
        if (format == ExportFormat.Csv)
        {
            var sheet = new ExportedFile($"{stem}.csv", SheetWriter.Write(plan));
            return new(Files: [sheet], Fixtures: [], Notes: [.. SheetWriter.LeftOut(plan)]);
        }

        bool startRows = format == ExportFormat.Qxf;
        DeskFixture[] fixtures = [.. DeskFixture.Of(plan, startRows).Take(MostFixtures + 1)];
        if (fixtures.Length > MostFixtures)
        {
            string why = $"The patch is past the limit of {MostFixtures} fixtures; split it.";
            return new(Files: [], Fixtures: [], Notes: [why]);
        }

        FixtureType[] types = [.. fixtures.Select(fixture => fixture.Type).Distinct()];
        List<string> notes = [];
        if (types.Any(type => type.HasSplitCell)) notes.Add(SplitCellNote);
        if (format == ExportFormat.Qxf) return new([.. types.Select(QxfWriter.Write)], fixtures, notes);

        ExportedFile[] definitions = [.. types.Select(GdtfWriter.Write)];
        if (format == ExportFormat.Gdtf) return new(definitions, fixtures, notes);

        int shift = fixtures.Any(fixture => fixture.Address.Universe == 0) ? 1 : 0;
        if (shift > 0) notes.Add(ShiftNote);
        byte[] scene = MvrWriter.Write(plan.Name ?? ProblemList.Printable(stem), fixtures, shift, definitions);
        return new([new($"{stem}.mvr", scene)], fixtures, notes);
    }
}
