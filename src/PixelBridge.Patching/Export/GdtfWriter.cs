using System.Xml.Linq;
using static PixelBridge.Patching.Export.FixtureFiles;

namespace PixelBridge.Patching.Export;

/// <summary>A GDTF 1.2 fixture type: a body with one geometry for each cell.</summary>
internal static class GdtfWriter
{
    private const string Body = "Body";
    private const string Pixel = "Pixel";

    // In cells. Pixels stand out of both faces: beams shine down, but a picture is the right way round from above.
    private const double BodyHeight = 0.25;
    private const double PixelSize = 0.5;

    public static string FileNameOf(FixtureType type) => $"{Exporter.Maker}@{type.Name}.gdtf";

    public static ExportedFile Write(FixtureType type)
    {
        // Whole cells are references to one pixel. A cell that is split over two universes has channels of its own,
        // and so has each colour of an effects fixture.
        FixtureCell[] cells = [.. type.Cells];
        bool IsWhole(FixtureCell cell) => !type.HasEffects && cell.Slots.Length == type.SlotsPerCell;
        FixtureCell? model = Array.Find(cells, IsWhole);
        List<GdtfChannels> sets = model is null ? [] : [new(type, model, Pixel, model.Slots[0].Offset)];
        foreach (FixtureCell cell in cells.Where(cell => !IsWhole(cell)))
            sets.Add(new GdtfChannels(type, cell, NameOf(cell, type), origin: 0));

        IEnumerable<XElement> controls = type.Controls.Select(control => GdtfControls.Channel(control, Body));
        var mode = new XElement(
            "DMXMode", With(("Name", type.Mode), ("Geometry", Body)),
            new XElement("DMXChannels", controls, sets.SelectMany(set => set.Channels)),
            new XElement("Relations", sets.SelectMany(set => set.Relations)));
        var fixture = new XElement(
            "FixtureType",
            With(
                ("Name", type.Name), ("ShortName", type.Name), ("LongName", $"{Exporter.Maker} {type.Name}"),
                ("Manufacturer", Exporter.Maker), ("Description", "Part of an LED strip"),
                ("FixtureTypeID", Uuid(type.Name))),
            GdtfAttributes.DefinitionsOf(type),
            new XElement("Wheels"),
            new XElement("PhysicalDescriptions", GdtfEmitters.Of(type)),
            new XElement(
                "Models",
                Model(Body, type.Width, type.Height, BodyHeight), Model(Pixel, PixelSize, PixelSize, PixelSize)),
            new XElement(
                "Geometries",
                new XElement(
                    "Geometry", With(("Name", Body), ("Model", Body), ("Position", Position(0, 0))),
                    cells.Select(cell => Place(cell, type, IsWhole(cell)))),
                model is null ? null : Beam(Pixel, Position(0, 0))),
            new XElement("DMXModes", mode));
        byte[] description = Xml(new XElement("GDTF", With(("DataVersion", "1.2")), fixture));
        return new ExportedFile(FileNameOf(type), Zip([new("description.xml", description)]));
    }

    private static string NameOf(FixtureCell cell, FixtureType type) =>
        $"{(type.HasEffects ? "Colour" : Pixel)} {cell.Number}";

    private static XElement Model(string name, double length, double width, double height) => new(
        "Model",
        With(
            ("Name", name), ("Length", Metres(length)), ("Width", Metres(width)), ("Height", Metres(height)),
            ("PrimitiveType", "Cube")));

    private static XElement Place(FixtureCell cell, FixtureType type, bool isWhole)
    {
        string position = Position(cell.Column - (type.Width - 1) / 2.0, (type.Height - 1) / 2.0 - cell.Row);
        string name = NameOf(cell, type);
        if (!isWhole) return Beam(name, position);
        return new XElement(
            "GeometryReference", With(("Name", name), ("Geometry", Pixel), ("Position", position)),
            new XElement("Break", With(("DMXBreak", 1), ("DMXOffset", cell.Slots[0].Offset + 1))));
    }

    // Left out, a beam's figures would be those of a 1 kW lamp. These are nominal ones for a pixel.
    private static XElement Beam(string name, string position) => new(
        "Beam",
        With(
            ("Name", name), ("Model", Pixel), ("Position", position), ("LampType", "LED"), ("BeamType", "Glow"),
            ("BeamAngle", 120), ("FieldAngle", 120), ("BeamRadius", Metres(PixelSize / 2)),
            ("PowerConsumption", 0.25), ("LuminousFlux", 5)));

    private static string Metres(double cells) => FormattableString.Invariant($"{cells * FixtureType.Pitch:0.0000}");

    private static string Position(double x, double y) =>
        $"{{1,0,0,{Metres(x)}}}{{0,1,0,{Metres(y)}}}{{0,0,1,0}}{{0,0,0,1}}";
}
