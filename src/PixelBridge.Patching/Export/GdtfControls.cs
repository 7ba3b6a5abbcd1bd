using System.Xml.Linq;
using static PixelBridge.Patching.Export.FixtureFiles;

namespace PixelBridge.Patching.Export;

/// <summary>An effects fixture's controls in GDTF, with the attributes that the specification lists.</summary>
internal static class GdtfControls
{
    private const string Shutter = "Shutter1";
    private const string Strobe = "Shutter1Strobe";

    /// <summary>All that the controls use but the dimmer's, which cells may have too.</summary>
    public static IEnumerable<XElement> Attributes =>
    [
        Define(Shutter, "Sh1"),
        Define(Strobe, "Strobe1", ("MainAttribute", Shutter), ("PhysicalUnit", "Frequency")),
        Define(AttributeOf(Control.Effect), "FX1"),
        Define(AttributeOf(Control.Speed), "FX1 Rate", ("PhysicalUnit", "Frequency")),
        Define(AttributeOf(Control.Size), "FX1 Size"),
        Define(AttributeOf(Control.Offset), "FX1 Offset"),
    ];

    public static XElement Channel(ControlChannel channel, string geometry)
    {
        string attribute = AttributeOf(channel.Control);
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

    private static string AttributeOf(Control control) => control switch
    {
        Control.Dimmer => "Dimmer",
        Control.Strobe => Shutter,
        Control.Effect => "Effects1",
        Control.Speed => "Effects1Rate",
        Control.Size => "Effects1Adjust1",
        _ => "Effects1Adjust2",
    };

    private static XElement Define(string name, string pretty, params (string, object)[] more) =>
        new("Attribute", With([("Name", name), ("Pretty", pretty), ("Feature", "Beam.Beam"), .. more]));

    private static XElement Function(ControlChannel channel, LevelRange range, LevelRange[] sets)
    {
        bool isShutter = channel.Control == Control.Strobe;
        var (from, to) = range.Hertz ?? (isShutter ? 1 : 0, 1);
        string attribute = isShutter && range.Hertz is not null ? Strobe : AttributeOf(channel.Control);
        return new XElement(
            "ChannelFunction",
            With(
                ("Name", range.Name), ("Attribute", attribute), ("OriginalAttribute", $"{channel.Control}"),
                ("DMXFrom", $"{range.First}/1"), ("Default", $"{Math.Max(channel.Default, range.First)}/1"),
                ("PhysicalFrom", from), ("PhysicalTo", to)),
            sets.Select(set => new XElement("ChannelSet", With(("Name", set.Name), ("DMXFrom", $"{set.First}/1")))));
    }
}
