using System.Xml.Linq;
using static PixelBridge.Patching.Export.FixtureFiles;

namespace PixelBridge.Patching.Export;

/// <summary>The attributes that channels stand for, as annexes A and B of GDTF name and define them.</summary>
internal static class GdtfAttributes
{
    public const string Strobe = "Shutter1Strobe";

    // All that the controls of effects use but the dimmer's, which cells may have too.
    private static IEnumerable<XElement> OfControls =>
    [
        DefineBeam(NameOf(Control.Strobe), "Sh1"),
        DefineBeam(Strobe, "Strobe1", ("MainAttribute", NameOf(Control.Strobe)), ("PhysicalUnit", "Frequency")),
        DefineBeam(NameOf(Control.Effect), "FX1"),
        DefineBeam(NameOf(Control.Speed), "FX1 Rate", ("PhysicalUnit", "Frequency")),
        DefineBeam(NameOf(Control.Size), "FX1 Size"),
        DefineBeam(NameOf(Control.Offset), "FX1 Offset"),
    ];

    public static string NameOf(Function function) => NamesOf(function).Name;

    public static string NameOf(Control control) => control switch
    {
        Control.Dimmer => "Dimmer",
        Control.Strobe => "Shutter1",
        Control.Effect => "Effects1",
        Control.Speed => "Effects1Rate",
        Control.Size => "Effects1Adjust1",
        _ => "Effects1Adjust2",
    };

    public static XElement DefinitionsOf(FixtureType type)
    {
        IEnumerable<Function> functions = type.Functions;
        if (type.HasEffects || functions.Any(GdtfEmitters.IsDie)) functions = functions.Prepend(Function.Dimmer);
        List<XElement> groups = [Group("Dimmer", "Dimmer"), Group("Color", "Color", "RGB")];
        if (type.HasEffects) groups.Add(Group("Beam", "Beam"));
        if (type == FixtureType.Show) groups.Add(Group("Control", "Control"));
        return new XElement(
            "AttributeDefinitions",
            new XElement("ActivationGroups", Named("ActivationGroup", "ColorRGB")),
            new XElement("FeatureGroups", groups),
            new XElement("Attributes", functions.Distinct().Select(Define), type.HasEffects ? OfControls : null));
    }

    private static (string Name, string Pretty) NamesOf(Function function) => function switch
    {
        Function.Red => ("ColorAdd_R", "R"),
        Function.Green => ("ColorAdd_G", "G"),
        Function.Blue => ("ColorAdd_B", "B"),
        Function.White => ("ColorAdd_W", "White"),
        Function.Cool => ("ColorAdd_CW", "CW"),
        Function.Warm => ("ColorAdd_WW", "WW"),
        Function.Amber => ("ColorAdd_RY", "Amber"),
        Function.Temperature => ("CTC", "CTC"),
        Function.Show => ("Function", "Function"),
        _ => ("Dimmer", "Dim"),
    };

    private static XElement Define(Function function)
    {
        var (name, pretty) = NamesOf(function);
        XAttribute[] kind = function switch
        {
            Function.Dimmer or Function.Master => With(("Feature", "Dimmer.Dimmer")),
            Function.Show => With(("Feature", "Control.Control")),
            Function.Temperature => With(("Feature", "Color.Color"), ("PhysicalUnit", "Temperature")),
            _ => With(("ActivationGroup", "ColorRGB"), ("Feature", "Color.RGB"), ("PhysicalUnit", "ColorComponent")),
        };
        return new XElement("Attribute", With(("Name", name), ("Pretty", pretty)), kind);
    }

    private static XElement DefineBeam(string name, string pretty, params (string, object)[] more) =>
        new("Attribute", With([("Name", name), ("Pretty", pretty), ("Feature", "Beam.Beam"), .. more]));

    private static XElement Group(string name, params string[] features) =>
        new("FeatureGroup", With(("Name", name), ("Pretty", name)), features.Select(each => Named("Feature", each)));

    private static XElement Named(string element, string name) => new(element, With(("Name", name)));
}
