using System.Xml.Linq;
using static PixelBridge.Patching.Export.FixtureFiles;

namespace PixelBridge.Patching.Export;

/// <summary>A QLC+ fixture definition, with one head for each cell.</summary>
internal static class QxfWriter
{
    private static readonly XNamespace Qlc = "http://www.qlcplus.org/FixtureDefinition";

    public static ExportedFile Write(FixtureType type)
    {
        FixtureCell[] cells = [.. type.Cells];
        (string Name, FixtureSlot Slot)[] channels =
            [.. cells.SelectMany(cell => cell.Slots.Select(slot => (NameOf(slot, cell, type), slot)))];
        IEnumerable<XElement> slots = type.Controls.Select(control => Slot($"{control.Control}", control.Offset))
            .Concat(channels.Select(channel => Slot(channel.Name, channel.Slot.Offset)));
        XElement creator = Element(
            "Creator",
            Element("Name", Exporter.Maker), Element("Version", Exporter.Version), Element("Author", Exporter.Maker));
        XElement definition = Element(
            "FixtureDefinition",
            creator,
            Element("Manufacturer", Exporter.Maker),
            Element("Model", type.Name),
            Element("Type", KindOf(type)),
            type.Controls.Select(Channel),
            channels.Select(channel => Channel(channel.Name, channel.Slot)),
            Element(
                "Mode", With(("Name", type.Mode)),
                slots,
                cells.Select(cell => Element("Head", cell.Slots.Select(slot => Element("Channel", slot.Offset))))),
            Physical(type));
        byte[] content = Xml(new XDocumentType("FixtureDefinition", null, null, null), definition);
        return new ExportedFile($"{Exporter.Maker}-{type.Name.Replace(' ', '-')}.qxf", content);
    }

    private static string KindOf(FixtureType type)
    {
        if (type == FixtureType.Show) return "Other";
        return type == FixtureType.Master ? "Dimmer" : "LED Bar (Pixels)";
    }

    // An effects fixture's cells are its two colours, and it has a dimmer of its own.
    private static string NameOf(FixtureSlot slot, FixtureCell cell, FixtureType type)
    {
        string fine = slot.IsFine ? " fine" : "";
        if (!type.HasEffects) return $"{slot.Function} {cell.Number}{fine}";
        string part = slot.Function == Function.Dimmer ? "intensity" : $"{slot.Function}".ToLowerInvariant();
        return $"Colour {cell.Number} {part}{fine}";
    }

    private static XElement Element(string name, params object[] content) => new(Qlc + name, content);

    private static XElement Slot(string name, int offset) => Element("Channel", With(("Number", offset)), name);

    private static XElement Channel(ControlChannel channel)
    {
        XAttribute[] name = With(("Name", $"{channel.Control}"));
        if (channel.Control == Control.Dimmer)
            return Element("Channel", name, With(("Preset", "IntensityMasterDimmer")));

        string group = channel.Control switch
        {
            Control.Strobe => "Shutter",
            Control.Speed => "Speed",
            _ => "Effect",
        };
        return Element(
            "Channel", name, With(("Default", channel.Default)), Element("Group", With(("Byte", 0)), group),
            channel.Ranges.Select(range => Capability(channel, range)));
    }

    private static XElement Capability(ControlChannel channel, LevelRange range)
    {
        XAttribute[] preset = (channel.Control, range.Hertz) switch
        {
            (Control.Strobe, var (from, to)) => With(("Preset", "StrobeFreqRange"), ("Res1", from), ("Res2", to)),
            (Control.Strobe, null) => With(("Preset", "ShutterOpen")),
            _ => [],
        };
        return Element("Capability", With(("Min", range.First), ("Max", channel.LastOf(range))), preset, range.Name);
    }

    private static XElement Channel(string name, FixtureSlot slot)
    {
        if (slot.Function == Function.Show)
        {
            return Element(
                "Channel", With(("Name", name)), Element("Group", With(("Byte", 0)), "Effect"),
                Element("Capability", With(("Min", 0), ("Max", 0)), "No show"),
                Element("Capability", With(("Min", 1), ("Max", 255)), "Show by its number"));
        }

        // QLC+ has no fine preset for colour temperature.
        if (slot.Function == Function.Temperature)
        {
            return Element(
                "Channel", With(("Name", name)), Element("Group", With(("Byte", slot.IsFine ? 1 : 0)), "Colour"),
                Element("Capability", With(("Min", 0), ("Max", 255)), "Warm to cool"));
        }

        string colour = slot.Function switch
        {
            Function.Cool or Function.Warm => "White",
            Function.Master => "MasterDimmer",
            _ => $"{slot.Function}",
        };
        return Element("Channel", With(("Name", name), ("Preset", $"Intensity{colour}{(slot.IsFine ? "Fine" : "")}")));
    }

    // The format asks for sizes and a weight, which a patch does not have: they are nominal.
    private static XElement Physical(FixtureType type)
    {
        static int Millimetres(int cells) => (int)Math.Round(cells * FixtureType.Pitch * 1000);

        // QLC+ fills a layout from its first corner, so a fixture that starts in the middle of a row is given as a
        // line.
        var (width, height) = type.Start < type.SlotsPerCell ? (type.Width, type.Height) : (type.CellCount, 1);
        XAttribute[] dimensions =
            With(("Weight", 0.1), ("Width", Millimetres(width)), ("Height", Millimetres(height)), ("Depth", 4));
        return Element(
            "Physical",
            Element("Bulb", With(("Type", "LED"), ("Lumens", 0), ("ColourTemperature", 0))),
            Element("Dimensions", dimensions),
            Element("Lens", With(("Name", "Other"), ("DegreesMin", 120), ("DegreesMax", 120))),
            Element("Focus", With(("Type", "Fixed"), ("PanMax", 0), ("TiltMax", 0))),
            Element("Layout", With(("Width", width), ("Height", height))));
    }
}
