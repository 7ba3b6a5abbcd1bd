using System.Text;
using System.Xml.Linq;
using PixelBridge.Patching.Export;
using PixelBridge.Patching.Plans;
using static PixelBridge.Tests.Patching.Exports;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

public class ExportTests
{
    [Fact]
    public void ASheetHasSplitAddressesWithTheirEnds() => Assert.Equal(
        """
        output,gpio,chip,name,universe,address,end_universe,end_address,pixels,channels,on_loss
        truss,10,sk6812,"a, left",1,4,2,3,170,rgb,#ffb060
        truss,10,sk6812,,2,4,2,5,2,i,#ffb060

        """.ReplaceLineEndings().Insert(0, "\uFEFF"),
        Encoding.UTF8.GetString(Export(
            ExportFormat.Csv,
            "name: truss, gpio: 10, chip: sk6812, on_loss: '#ffb060', " +
            "segments: [{name: 'a, left', address: 1.4, pixels: 170}, {pixels: 2, channels: i}]").Files[0].Content));

    [Fact]
    public void ASheetReadsBackAsTheSameOutputs()
    {
        string[] paths = Directory.GetFiles(Repository.PathOf("config"), "*.yaml");
        string[] examples = [.. paths.Select(System.IO.File.ReadAllText)];
        foreach (Plan plan in examples.Append(KeyTests.EveryKey).Select(text => Yaml(text).Loaded()))
        {
            byte[] sheet = Exporter.Export(plan, ExportFormat.Csv, "a").Files[0].Content;
            Assert.Equal(plan.Describe(), Load(new("a.csv", sheet)).Clean().Describe());
        }
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("+SUM(A1)")]
    [InlineData("-2")]
    [InlineData("@x")]
    [InlineData("'1")]
    [InlineData("# of")]
    [InlineData("=\"a\"")]
    [InlineData("5\" <Tür>, & ;")]
    [InlineData("Total")]
    public void ANameStaysText(string name)
    {
        string output = $"name: '{name.Replace("'", "''")}', {Strip}";
        byte[] sheet = Export(ExportFormat.Csv, output).Files[0].Content;
        Assert.DoesNotMatch("[,\n]\"?[=+@-]", Encoding.UTF8.GetString(sheet));
        Assert.Equal(name, Load(new("a.csv", sheet)).Clean().Outputs[0].Name);

        XElement scene = Parse(Unzip(Export(ExportFormat.Mvr, output).Files[0].Content)["GeneralSceneDescription.xml"]);
        Assert.Equal(name, Text(scene.Descendants("Fixture").Single(), "name"));
    }

    [Theory]
    [InlineData("sk6812-rgbw, channels: wgrb", "ColorAdd_W ColorAdd_G ColorAdd_R ColorAdd_B")]
    [InlineData("sk6812-wwa", "ColorAdd_CW ColorAdd_WW ColorAdd_RY")]
    [InlineData("sk6812-wwa, channels: it, depth: 16", "Dimmer Dimmer+ CTC CTC+")]
    public void EachChannelHasItsGdtfAttribute(string chip, string cell)
    {
        ExportResult export = Export(ExportFormat.Gdtf, $"gpio: 10, address: 1/1, pixels: 4, group: 2, chip: {chip}");
        Assert.Equal($"{cell} {cell}".Split(' ').Index(), SlotsOf(export.Files.Single().Content).Order());
    }

    [Fact]
    public void ASceneHasEveryChannelAtItsAddress()
    {
        var random = new Random(7);
        for (int round = 0; round < 40; round++)
        {
            string packing = round % 2 == 0 ? "whole" : "continuous";
            string output = $"gpio: 10, chip: sk6812, address: {random.Next(1, 9)}/{random.Next(1, 500)}, " +
                $"pixels: {random.Next(1, 500)}, zigzag: {random.Next(9)}, packing: {packing}, " +
                $"universe_size: {random.Next(509, 513)}";
            ChannelSpan span = Yaml(Outputs(output)).Loaded().Outputs[0].Segments[0].Channels;
            var expected = Enumerable.Range(0, span.Count)
                .Select(span.AddressOf)
                .Select(address => (address.Universe - 1) * 512 + address.Slot)
                .Select((absolute, index) => (absolute, $"ColorAdd_{"RGB"[index % 3]}"));
            Assert.Equal(expected, SlotsOfScene(Export(ExportFormat.Mvr, output)));
        }
    }

    [Fact]
    public void AMasterIsOneFixtureAndUniverseZeroMovesUp()
    {
        const string Output =
            "gpio: 10, chip: sk6812, master: 1/7, channels: i, segments: [{address: 0/5, pixels: 1}, {pixels: 1}]";
        ExportResult export = Export(ExportFormat.Mvr, Output);
        Assert.Equal([(5, "Dimmer"), (519, "Dimmer"), (6, "Dimmer")], SlotsOfScene(export));
        Assert.Equal(["gpio10 1", "gpio10 1 master", "gpio10 2"], export.Fixtures.Select(fixture => fixture.Name));
        Assert.Contains("one higher", Assert.Single(export.Notes));
    }

    [Fact]
    public void AQlcFixtureHasAHeadForEachCell()
    {
        const string Output = "gpio: 10, chip: sk6812, address: 1/1, pixels: 172, channels: grb";
        ExportResult export = Export(ExportFormat.Qxf, Output);
        Assert.Equal(["PixelBridge-GRB-x170.qxf", "PixelBridge-GRB-x2.qxf"], export.Files.Select(file => file.Name));

        XElement definition = Parse(export.Files[1].Content);
        XNamespace qlc = "http://www.qlcplus.org/FixtureDefinition";
        var presets = definition.Elements(qlc + "Channel")
            .ToDictionary(it => Text(it, "Name"), it => Text(it, "Preset"));
        string[] expected =
        [
            "0 IntensityGreen", "1 IntensityRed", "2 IntensityBlue",
            "3 IntensityGreen", "4 IntensityRed", "5 IntensityBlue",
        ];
        IEnumerable<XElement> channels = definition.Element(qlc + "Mode")!.Elements(qlc + "Channel");
        Assert.Equal(expected, channels.Select(it => $"{Text(it, "Number")} {presets[it.Value]}"));
        Assert.Equal(["012", "345"], definition.Descendants(qlc + "Head").Select(head => head.Value));
    }

    [Theory]
    [InlineData("sk6812-rgbw", "RGBW effects", "ColorAdd_R ColorAdd_G ColorAdd_B ColorAdd_W")]
    [InlineData("sk6812-wwa, channels: it, depth: 16", "IT effects 16-bit", "Dimmer Dimmer+ CTC CTC+")]
    public void EffectsAreOneFixtureWithControlsAndTwoColours(string chip, string type, string colour)
    {
        const string Controls = "Dimmer Shutter1 Effects1 Effects1Rate Effects1Adjust1 Effects1Adjust2";
        string output = $"gpio: 10, address: 2/101, pixels: 300, zigzag: 10, effects: on, chip: {chip}";

        ExportResult export = Export(ExportFormat.Mvr, output);

        Assert.Equal(type, Assert.Single(export.Fixtures).TypeName);
        string[] slots = $"{Controls} {colour} {colour}".Split(' ');
        Assert.Equal(slots.Select((what, offset) => (512 + 101 + offset, what)), SlotsOfScene(export));
    }

    [Fact]
    public void AGdtfDeskNamesTheEffectsAndCanBringThemUp()
    {
        byte[] file = Export(ExportFormat.Gdtf, $"{Strip}, effects: on").Files.Single().Content;
        XElement type = Parse(Unzip(file)["description.xml"]);
        XElement[] channels = [.. type.Descendants("DMXChannel")];
        static string Level(XElement element, string name) => Text(element, name).Replace("/1", "");
        static string Ranges(XElement channel, string kind) =>
            string.Join(", ", channel.Descendants(kind).Select(it => $"{Level(it, "DMXFrom")} {Text(it, "Name")}"));
        static XElement Initial(XElement channel) => channel.Descendants("ChannelFunction")
            .Single(it => Text(it, "Name") == Text(channel, "InitialFunction").Split('.')[2]);

        Assert.Equal("0 Open, 10 Strobe", Ranges(channels[1], "ChannelFunction"));
        Assert.Equal(
            "0 Solid, 10 Gradient, 20 Meter, 30 Chase, 40 Wave, 50 Comet, 60 Sparkle, 70 Flicker, 80 Rainbow, " +
            "90 Solid (spare)",
            Ranges(channels[2], "ChannelSet"));
        Assert.Equal(
            "0 Still, 1 Forwards slow to fast, 128 Still (centre), 129 Backwards slow to fast",
            Ranges(channels[3], "ChannelFunction"));
        Assert.Equal(
            "0 0 0 0 128 0 255 255 255 0 0 0", string.Join(' ', channels.Select(it => Level(Initial(it), "Default"))));
        Assert.StartsWith(
            "255 0 0 None None None 255 255 255", string.Join(' ', channels.Select(it => Level(it, "Highlight"))));
        Assert.Single(type.Descendants("LogicalChannel"), it => Text(it, "Master") == "Grand");
        Assert.Equal(
            type.Descendants("Attribute").Select(it => Text(it, "Name")).Order(),
            type.Descendants("ChannelFunction").Select(it => Text(it, "Attribute")).Distinct().Order());
    }

    [Fact]
    public void AQlcDeskNamesEveryLevelOfTheEffects()
    {
        XElement definition = Parse(Export(ExportFormat.Qxf, $"{Strip}, effects: on").Files.Single().Content);
        XNamespace qlc = "http://www.qlcplus.org/FixtureDefinition";
        XElement mode = definition.Element(qlc + "Mode")!;
        IEnumerable<string> ranges = definition.Descendants(qlc + "Capability")
            .Select(it => $"{Text(it, "Min")}-{Text(it, "Max")} {it.Value}");

        const string Colours = "Colour 1 red,Colour 1 green,Colour 1 blue,Colour 2 red,Colour 2 green,Colour 2 blue";
        Assert.Equal(
            $"Dimmer,Strobe,Effect,Speed,Size,Offset,{Colours}".Split(',').Index(),
            mode.Elements(qlc + "Channel").Select(it => (int.Parse(Text(it, "Number")), it.Value)));
        Assert.Equal(["678", "91011"], mode.Elements(qlc + "Head").Select(head => head.Value));
        Assert.Subset(
            ranges.ToHashSet(),
            new HashSet<string> { "0-9 Open", "10-255 Strobe", "30-39 Chase", "90-255 Solid (spare)", "0-0 Still" });
    }

    [Fact]
    public void TheSamePlanGivesTheSameBytes()
    {
        static byte[] Scene() => Export(ExportFormat.Mvr, Strip).Files[0].Content;
        Assert.Equal(Scene(), Scene());
    }
}
