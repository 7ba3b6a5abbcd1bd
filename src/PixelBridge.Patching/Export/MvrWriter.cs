using System.Xml.Linq;
using static PixelBridge.Patching.Export.FixtureFiles;

namespace PixelBridge.Patching.Export;

/// <summary>An MVR 1.6 scene: every fixture at its address, with the GDTF files inside.</summary>
internal static class MvrWriter
{
    // In millimetres. A patch has no positions, so fixtures lie side by side, and only a matrix's parts are joined.
    private const int Gap = 100;
    private const double Pitch = FixtureType.Pitch * 1000;

    /// <param name="shift">Added to each universe.</param>
    public static byte[] Write(
        string name, IReadOnlyList<DeskFixture> fixtures, int shift, IEnumerable<ExportedFile> definitions)
    {
        var children = new XElement("ChildList");
        var namesakes = new Dictionary<string, int>();
        double[] places = PlacesOf(fixtures);
        foreach (var (index, fixture) in fixtures.Index())
        {
            int namesake = namesakes.GetValueOrDefault(fixture.Name) + 1;
            namesakes[fixture.Name] = namesake;
            long address = fixture.Address.Absolute + (shift - 1) * Dmx.Merging.Universe.Slots;
            children.Add(new XElement(
                "Fixture", With(("name", fixture.Name), ("uuid", Uuid($"{name}\n{fixture.Name}\n{namesake}"))),
                new XElement("Matrix", Matrix(places[index])),
                new XElement("GDTFSpec", GdtfWriter.FileNameOf(fixture.Type)),
                new XElement("GDTFMode", fixture.Type.Mode),
                new XElement("FixtureID", index + 1),
                new XElement("FixtureIDNumeric", index + 1),
                new XElement("UnitNumber", index + 1),
                new XElement("Addresses", new XElement("Address", With(("break", 0)), address))));
        }

        var layer = new XElement("Layer", With(("name", name), ("uuid", Uuid($"\n{name}"))), children);
        var scene = new XElement(
            "GeneralSceneDescription",
            With(("verMajor", 1), ("verMinor", 6), ("provider", Exporter.Maker), ("providerVersion", Exporter.Version)),
            new XElement("Scene", new XElement("Layers", layer)));
        return Zip([new("GeneralSceneDescription.xml", Xml(scene)), .. definitions]);
    }

    // The y of each one's middle. Like a matrix's rows, they follow each other downwards.
    private static double[] PlacesOf(IReadOnlyList<DeskFixture> fixtures)
    {
        var places = new double[fixtures.Count];
        double matrixTop = 0;
        double free = 0;
        foreach (var (index, fixture) in fixtures.Index())
        {
            if (fixture.RowsDown is null) matrixTop = free;
            double top = matrixTop - (fixture.RowsDown ?? 0) * Pitch;
            double height = fixture.Type.Height * Pitch;
            places[index] = top - height / 2;
            free = top - height - Gap;
        }
        return places;
    }

    private static string Matrix(double y) =>
        FormattableString.Invariant($"{{1,0,0}}{{0,1,0}}{{0,0,1}}{{0,{y:0.#},0}}");
}
