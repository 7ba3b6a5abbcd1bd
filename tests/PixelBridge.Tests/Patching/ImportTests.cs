using PixelBridge.Dmx;
using PixelBridge.Patching.Export;
using PixelBridge.Patching.Import;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;
using PixelBridge.Tests.Patching.Importing;
using static PixelBridge.Tests.Patching.Importing.Imports;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

public class ImportTests
{
    private static ImportResult Import(string text, string? universes = null) => Importer.Import("in", null, path =>
        File(path, path == "in" ? text : universes ?? throw new IOException("there is no such file")));

    private static ImportResult Wled(string from = "\n", string to = "\n") =>
        Import(Sample("cfg.json").Replace(from, to));

    private static ImportResult Fpp(string from = "\n", string to = "\n") =>
        Import(Sample("co-pixelStrings.json").Replace(from, to), Sample("ci-universes.json").Replace(from, to));

    [Fact]
    public void ASheetBecomesTheSamePatch()
    {
        Assert.Equal(Sheet(SheetTests.Plain).Clean().Describe(), Import(SheetTests.Plain).Plan().Describe());
        Plan every = Yaml(KeyTests.EveryKey).Clean();
        byte[] sheet = Exporter.Export(every, ExportFormat.Csv, "a").Files[0].Content;
        string exported = System.Text.Encoding.UTF8.GetString(sheet);
        Assert.Equal(every.Describe(), Import(exported).Plan().Describe());
    }

    [Theory]
    [InlineData("null")]
    [InlineData("a: b # c, {d}")]
    [InlineData("*x \\ \"y\" “z”")]
    public void ANameAndANoteStayText(string name)
    {
        string cell = name.Replace("\"", "\"\"");
        string sheet = $"gpio,chip,address,pixels,name,Notes\n10,sk6812,1/1,1,\"{cell}\",\"x\nweb: off\"";
        ImportResult result = Import(sheet);
        Assert.Equal(name, result.Plan().Outputs[0].Segments[0].Name);
        Assert.Contains("# Notes: x web: off\n", result.Yaml);
    }

    [Fact]
    public void WledKeepsItsAddressesAndLimits()
    {
        Plan plan = Wled().Plan();

        // 167 pixels fit after slot 10, so LED 200 is the 34th of the next universe.
        Assert.Equal("output 1: 3/10-4/99 | output 2: 4/100-4/189", plan.Addresses());
        Assert.Equal("Bar", plan.Name);
        Assert.Equal(["rgb", "grbw"], plan.Outputs.Select(output => output.Map.Order));
        Assert.Equal(new SegmentLayout(200, "rgb") { Skip = 1, Reverse = true }, plan.Outputs[0].Segments[0].Layout);
        Assert.Equal(new SegmentLayout(30, "rgb") { White = WhiteMode.Add }, plan.Outputs[1].Segments[0].Layout);
        Assert.All(plan.Outputs, output => Assert.Equal((8.5, 2.2), (output.Supply!.Amps, output.Colour.Gamma)));
        Assert.Equal(200 * 54, plan.Outputs[0].Current.FullLoad, 6);
        Assert.DoesNotContain("Backstage", Wled().Yaml);
    }

    [Fact]
    public void ALimiterThatWledHasOffStaysOff() =>
        Assert.All(Wled("\"ledma\": 54", "\"ledma\": 0").Plan().Outputs, output => Assert.False(output.HasBudget));

    [Theory]
    [InlineData(5, "output 1: 3/11-4/99 | output 2: 4/100-4/189", "3/10")]
    [InlineData(6, "output 1: 3/10-4/99 | output 2: 4/301-4/420", null)]
    [InlineData(2, "output 1: 3/11-3/13 | output 2: 3/11-3/13", "3/10")]
    public void WledsModeDecidesTheChannels(int mode, string addresses, string? master)
    {
        Plan plan = Wled("\"mode\": 4", $"\"mode\": {mode}").Plan();
        Assert.Equal((addresses, master), (plan.Addresses(), plan.Outputs[1].Segments[0].Master?.ToString()));
    }

    [Theory]
    [InlineData(0x05, "gbrw")]
    [InlineData(0x10, "grwb")]
    [InlineData(0x20, "wrbg")]
    [InlineData(0x31, "rwbg")]
    public void WledsOrderTradesWhiteByPlace(int code, string order) =>
        Assert.Equal(order, Wled("\"order\": 0", $"\"order\": {code}").Plan().Outputs[1].Map.Order);

    [Theory]
    [InlineData("\n", "\n", "2.5 s after the signal stops")]
    [InlineData("\"type\": 30", "\"type\": 51", "output 2 is left out")]
    [InlineData("\"type\": 30", "\"type\": 21", "cool, warm, amber")]
    [InlineData("\"mode\": 4", "\"mode\": 3", "DMX mode 3")]
    [InlineData("\"mode\": 4", "\"mode\": 6", "output 1 gets four channels")]
    [InlineData("\"rgbwm\": 1", "\"rgbwm\": 4", "white mode 4")]
    [InlineData("\"ledma\": 54", "\"ledma\": 30", "current per LED of output 1")]
    [InlineData("5568", "7000", "port 7000")]
    [InlineData("\"total\"", "\"matrix\": {}, \"total\"", "2D matrix")]
    public void WhatWledCannotHandOverIsListed(string from, string to, string what) => Wled(from, to).Lists(what);

    [Fact]
    public void FalconPlayersChannelsBecomeAddresses()
    {
        Plan plan = Fpp().Plan();
        Assert.Equal("port 1: Roof 10/1-11/90, Door 11/91-11/120 | port 3: Tree 20/5-21/16", plan.Addresses());
        Assert.Equal([Protocol.Sacn, Protocol.ArtNet, Protocol.Ddp], plan.Input.Protocols);
        OutputPlan first = plan.Outputs[0];
        Assert.Equal(("grb", 2.2, 0.6), (first.Map.Order, first.Colour.Gamma, first.Colour.Brightness));
        Assert.Equal(new SegmentLayout(200, "rgb") { Skip = 1, Reverse = true, Zigzag = 20 }, first.Segments[0].Layout);
        Assert.Equal(new SegmentLayout(20, "rgb") { Skip = 5, Group = 2, Order = "bgr" }, first.Segments[1].Layout);
        OutputPlan second = plan.Outputs[1];
        Assert.Equal(("wrgb", Packing.Continuous), (second.Map.Order, second.Segments[0].Channels.Packing));
    }

    [Theory]
    [InlineData("\"startChannel\": 0", "\"startChannel\": 9000", "only DDP fills some or all of port 1")]
    [InlineData("\"BGR\"", "\"W\"", "string 2 of port 1 is left out")]
    [InlineData("\"BGR\", \"brightness\": 60", "\"BGR\", \"brightness\": 30", "differ in brightness")]
    [InlineData("\"portNumber\": 0", "\"portNumber\": 0, \"virtualStringsB\": [{\"pixelCount\": 5}]",
        "smart receivers of port 1")]
    [InlineData("ws2811", "tm1814", "speaks 'tm1814'")]
    public void WhatFalconPlayerCannotHandOverIsListed(string from, string to, string what) =>
        Fpp(from, to).Lists(what);

    [Fact]
    public void WithoutItsUniversesTheGuessIsListed() =>
        Import(Sample("co-pixelStrings.json")).Lists("510 to a universe");

    [Theory]
    [InlineData("", "no header row")]
    [InlineData("gpio,chip,address,pixels\n10,sk6812,1-Jan,1", "2:3: error: '1-Jan' is a date")]
    [InlineData("{\n \"hw\": ]", "2:8: error: this is not valid JSON")]
    [InlineData("[]", "not settings that can be imported")]
    [InlineData("{\"hw\": {\"led\": {\"ins\": 4}}}", "hw.led.ins is not a list")]
    [InlineData("{\"hw\": {\"led\": {\"ins\": [{\"len\": -1}]}}}", "hw.led.ins[0].len is '-1'")]
    [InlineData("{\"hw\": {\"led\": {\"ins\": [{\"len\": \"\\ud800\"}]}}}", "half a character")]
    [InlineData("{\"hw\": {\"led\": {}}}", "no strip here")]
    [InlineData("{\"channelOutputs\": [{\"universes\": []}]}", "universes that FPP sends")]
    public void AFileThatCannotBeMadeOutGivesNoPatch(string text, string found) => Import(text).IsRefused(found);
}
