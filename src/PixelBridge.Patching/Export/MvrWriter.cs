using System.Xml.Linq;
using static PixelBridge.Patching.Export.FixtureFiles;

namespace PixelBridge.Patching.Export;

/// <summary>An MVR 1.6 scene: every fixture at its address, with the GDTF files inside.</summary>
internal static class MvrWriter
{
    // A patch has no positions, so the fixtures lie side by side, this many millimetres apart.
    private const int Gap = 100;

    /// <param name="shift">Added to each universe.</param>
    public static byte[] Write(
        string name, IReadOnlyList<DeskFixture> fixtures, int shift, IEnumerable<ExportedFile> definitions)
    {
        var children = new XElement("ChildList");
        var namesakes = new Dictionary<string, int>();
        int y = 0;
        foreach (var (index, fixture) in fixtures.Index())
        {
            int namesake = namesakes.GetValueOrDefault(fixture.Name) + 1;
            namesakes[fixture.Name] = namesake;
            int half = (int)(fixture.Type.Height * FixtureType.Pitch * 500);
            long address = fixture.Address.Absolute + (shift - 1) * Dmx.Merging.Universe.Slots;
            children.Add(new XElement(
                "Fixture", With(("name", fixture.Name), ("uuid", Uuid($"{name}\n{fixture.Name}\n{namesake}"))),
                new XElement("Matrix", $"{{1,0,0}}{{0,1,0}}{{0,0,1}}{{0,{y + half},0}}"),
                new XElement("GDTFSpec", GdtfWriter.FileNameOf(fixture.Type)),
                new XElement("GDTFMode", fixture.Type.Mode),
                new XElement("FixtureID", index + 1),
                new XElement("FixtureIDNumeric", index + 1),
                new XElement("UnitNumber", index + 1),
                new XElement("Addresses", new XElement("Address", With(("break", 0)), address))));
            y += 2 * half + Gap;
        }

        var layer = new XElement("Layer", With(("name", name), ("uuid", Uuid($"\n{name}"))), children);
        var scene = new XElement(
            "GeneralSceneDescription",
            With(("verMajor", 1), ("verMinor", 6), ("provider", Exporter.Maker), ("providerVersion", Exporter.Version)),
            new XElement("Scene", new XElement("Layers", layer)));
        return Zip([new("GeneralSceneDescription.xml", Xml(scene)), .. definitions]);
    }
}
