using System.Xml.Linq;
using static PixelBridge.Patching.Export.FixtureFiles;

namespace PixelBridge.Patching.Export;

/// <summary>An effects fixture's controls as GDTF channels.</summary>
internal static class GdtfControls
{
    public static XElement Channel(ControlChannel channel, string geometry)
    {
        string attribute = GdtfAttributes.NameOf(channel.Control);
        XElement[] functions = channel.Control == Control.Effect
            ? [Function(channel, new LevelRange(0, "Effect"), sets: channel.Ranges)]
            : [.. channel.Ranges.Select(range => Function(channel, range, sets: IsOneState(range) ? [range] : []))];

        // A fade from one effect to another would run through all those between.
        XAttribute[] behaviour = With(
            ("Attribute", attribute),
            ("Snap", channel.Control is Control.Effect or Control.Strobe ? "Yes" : "No"),
            ("Master", channel.Control == Control.Dimmer ? "Grand" : "None"));
        return new XElement(
            "DMXChannel",
            With(
                ("DMXBreak", 1), ("Offset", channel.Offset + 1), ("Geometry", geometry),
                ("Highlight", channel.Highlight is { } level ? $"{level}/1" : "None"),
                ("InitialFunction", $"{geometry}_{attribute}.{attribute}.{functions[0].Attribute("Name")!.Value}")),
            new XElement("LogicalChannel", behaviour, functions));
    }

    private static bool IsOneState(LevelRange range) => range is { Name: "Open" } or { Hertz: (0, 0) };

    private static XElement Function(ControlChannel channel, LevelRange range, LevelRange[] sets)
    {
        bool isShutter = channel.Control == Control.Strobe;
        var (from, to) = range.Hertz ?? (isShutter ? 1 : 0, 1);
        bool strobes = isShutter && range.Hertz is not null;
        string attribute = strobes ? GdtfAttributes.Strobe : GdtfAttributes.NameOf(channel.Control);
        return new XElement(
            "ChannelFunction",
            With(
                ("Name", range.Name), ("Attribute", attribute), ("OriginalAttribute", $"{channel.Control}"),
                ("DMXFrom", $"{range.First}/1"), ("Default", $"{Math.Max(channel.Default, range.First)}/1"),
                ("PhysicalFrom", from), ("PhysicalTo", to)),
            sets.Select(set => new XElement("ChannelSet", With(("Name", set.Name), ("DMXFrom", $"{set.First}/1")))));
    }
}
