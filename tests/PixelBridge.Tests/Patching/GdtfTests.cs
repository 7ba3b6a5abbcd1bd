using System.Globalization;
using System.Xml.Linq;
using PixelBridge.Patching.Export;
using static PixelBridge.Tests.Patching.Exports;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

public class GdtfTests
{
    [Theory]
    [InlineData("sk6812, address: 1/1", 3)]
    [InlineData("sk6812-rgbw, address: 1/1, depth: 16", 4)]
    [InlineData("sk6812-wwa, address: 1/1", 3)]
    [InlineData("sk6812, address: 1/508, packing: continuous", 3 + 2 + 3 + 1)]
    public void EveryColourStartsFullBehindAVirtualDimmerThatStartsDark(string keys, int colours)
    {
        XElement[] types = TypesOf($"gpio: 10, pixels: 4, chip: {keys}");
        Assert.Equal(colours, types.Descendants("Relation").Count());
        foreach (XElement type in types)
        {
            var channels = type.Descendants("DMXChannel").ToDictionary(NameOf);
            foreach (var (name, colour) in channels.Where(channel => Text(channel.Value, "Offset") != "None"))
            {
                XElement logical = colour.Element("LogicalChannel")!;
                string path = $"{name}.{Text(logical, "Attribute")}.{Text(FunctionOf(colour), "Name")}";
                XElement relation = Assert.Single(type.Descendants("Relation"), it => Text(it, "Follower") == path);
                XElement dimmer = channels[Text(relation, "Master")];
                Assert.Equal("Multiply", Text(relation, "Type"));
                Assert.Equal($"{Text(colour, "Geometry")}_Dimmer", NameOf(dimmer));
                Assert.Equal("None", Text(dimmer, "Offset"));
                Assert.Equal(("0/1 Grand", "255/1 None"), (StartOf(dimmer), StartOf(colour)));
            }
        }
    }

    [Theory]
    [InlineData("sk6812, channels: i")]
    [InlineData("sk6812-wwa, channels: it")]
    [InlineData("sk6812, effects: on")]
    public void AFixtureWithARealDimmerGetsNoOther(string keys)
    {
        XElement type = Assert.Single(TypesOf($"gpio: 10, address: 1/1, pixels: 4, chip: {keys}"));
        Assert.Empty(type.Descendants("Relation"));
        Assert.DoesNotContain(type.Descendants("DMXChannel"), channel => Text(channel, "Offset") == "None");
        Assert.Single(type.Descendants("DMXChannel"), channel => StartOf(channel) == "0/1 Grand");
    }

    // The hues, as CIE x, run from blue and green through the whites to amber and red.
    [Theory]
    [InlineData("sk6812-rgbw, channels: wgrb", "ColorAdd_B ColorAdd_G ColorAdd_W ColorAdd_R")]
    [InlineData("sk6812-wwa", "ColorAdd_CW ColorAdd_WW ColorAdd_RY")]
    public void EachDieHasAnEmitterAndTogetherTheyGiveAllTheLight(string keys, string byHue)
    {
        XElement type = Assert.Single(TypesOf($"gpio: 10, address: 1/1, pixels: 4, chip: {keys}"));
        static double[] Colour(XElement emitter) =>
            [.. Text(emitter, "Color").Split(',').Select(part => double.Parse(part, CultureInfo.InvariantCulture))];
        var colours = type.Descendants("Emitter").ToDictionary(it => Text(it, "Name"), Colour);
        IEnumerable<string> attributes = type.Descendants("ChannelFunction")
            .Where(it => it.Attribute("Emitter") is not null)
            .OrderBy(it => colours[Text(it, "Emitter")][0])
            .Select(it => Text(it, "Attribute"));

        Assert.Equal(byHue.Split(' '), attributes);
        Assert.Equal(100, colours.Values.Sum(colour => colour[2]), tolerance: 0.2);
    }

    [Fact]
    public void TheShowChannelIsAFixtureThatSnapsAndStaysOff()
    {
        var plan = Yaml($"input: {{show_channel: 2/7}}\nshows: [{{name: foyer}}]\n{Outputs(Strip)}").Loaded();
        Assert.Equal((512 + 7, "Function"), SlotsOfScene(Exporter.Export(plan, ExportFormat.Mvr, "rig"))[^1]);

        byte[] gdtf = Exporter.Export(plan, ExportFormat.Gdtf, "rig").Files[^1].Content;
        XElement channel = Assert.Single(Parse(Unzip(gdtf)["description.xml"]).Descendants("DMXChannel"));
        Assert.Equal(("0/1 None", "None"), (StartOf(channel), Text(channel, "Highlight")));
        Assert.Equal("Yes", Text(channel.Element("LogicalChannel")!, "Snap"));
        Assert.Contains("No show", Parse(Exporter.Export(plan, ExportFormat.Qxf, "rig").Files[^1].Content).Value);
    }

    private static XElement[] TypesOf(string output) =>
        [.. Export(ExportFormat.Gdtf, output).Files.Select(file => Parse(Unzip(file.Content)["description.xml"]))];

    private static string NameOf(XElement channel) =>
        $"{Text(channel, "Geometry")}_{Text(channel.Element("LogicalChannel")!, "Attribute")}";

    private static XElement FunctionOf(XElement channel) => channel.Descendants("ChannelFunction").First();

    private static string StartOf(XElement channel) =>
        $"{Text(FunctionOf(channel), "Default")} {Text(channel.Element("LogicalChannel")!, "Master")}";
}
