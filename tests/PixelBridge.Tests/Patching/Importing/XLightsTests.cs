using PixelBridge.Dmx;
using PixelBridge.Patching;
using PixelBridge.Patching.Import;
using PixelBridge.Patching.Plans;
using static PixelBridge.Tests.Patching.Importing.Imports;

namespace PixelBridge.Tests.Patching.Importing;

/// <summary>What is expected comes from xLights' models/, outputs/ and controllers/ sources.</summary>
public class XLightsTests
{
    // Channels 1-30 are a serial line's, 31-1560 are universes 5 to 7, and then come two DDP controllers of 600.
    private const string Networks = """
        <Networks>
          <Controller Name="Dongle"><network NetworkType="DMX" BaudRate="250000" MaxChannels="30"/></Controller>
          <Controller Name="Stage 1.5" FullxLightsControl="TRUE" DefaultBrightnessUnderFullControl="40">
            <network NetworkType="E131" ComPort="stage" BaudRate="5" MaxChannels="510"/>
            <network NetworkType="E131" ComPort="stage" BaudRate="6" MaxChannels="510" NumUniverses="2"/>
          </Controller>
          <Controller Name="kept"><network NetworkType="DDP" KeepChannelNumbers="1" MaxChannels="600"/></Controller>
          <Controller Name="own"><network NetworkType="DDP" KeepChannelNumbers="0" MaxChannels="600"/></Controller>
        </Networks>
        """;

    private const string Line = "DisplayAs='Single Line' parm1='1' parm2='2' parm3='9'";
    private const string Here = "!Stage 1.5:1";

    private static string Samples => Repository.PathOf("tests/PixelBridge.Tests/Patching/Samples");

    private static string Model(
        string start = Here, string shape = Line, string port = "Port='1'", string name = "a") =>
        $"<model name='{name}' StartChannel='{start}' {shape}><ControllerConnection {port}/></model>\n";

    private static string Layout(params string[] models) => $"<xrgb><models>\n{string.Concat(models)}</models></xrgb>";

    private static ImportResult Show(params string[] models) => Import(Networks, Layout(models));

    [Theory]
    [InlineData("")]
    [InlineData("xlights_networks.xml")]
    [InlineData("xlights_rgbeffects.xml")]
    public void AFolderOrEitherFileGivesANodeForEachController(string file)
    {
        ImportResult result = Importer.Import(Path.Combine(Samples, file), null, PatchFile.Read);
        Plan plan = result.Lists("model 'Fog' is left out").Plan();
        Assert.Equal(
            "port 1: Gutter 1/1-2/90, Star 2/91-2/150 | port 1: Tree 1 3/1-3/150 | port 2: Tree 2 3/151-3/300",
            plan.Addresses());
        Assert.Equal(["roof 10", "lawn 4", "lawn 5"], plan.Outputs.Select(output => $"{output.Node} {output.Gpio}"));
        Assert.Equal([Protocol.Sacn, Protocol.Ddp], plan.Input.Protocols);
        Assert.StartsWith("1170 1171 1172", plan.Bytes(2));
    }

    [Fact]
    public void ALoneControllerIsNoNodeAndHasItsDefaults()
    {
        OutputPlan output = Assert.Single(Show(Model()).Plan().Outputs);
        Assert.Equal((null, 10, 0.4), (output.Node, output.Gpio, output.Colour.Brightness));
    }

    [Theory]
    [InlineData("34", "5/4")]
    [InlineData("!Stage 1.5:511", "6/1")]
    [InlineData("#7:10", "7/10")]
    [InlineData("#stage:6:4", "6/4")]
    [InlineData("&gt;b c:1", "5/106")]
    [InlineData("&lt;b c:4", "5/109")]
    [InlineData("@b c:4", "5/103")]
    [InlineData("&gt;fog:1", "5/6")]
    [InlineData("&gt;floods:1", "5/13")]
    public void EverySpellingOfAStartChannelIsRead(string start, string first)
    {
        Plan plan = Show(
            Model(start),
            Model("#5:100", port: "", name: "b c"),
            Model(Here, "DisplayAs='DmxGeneral' parm1='5'", "", "fog"),
            Model(Here, "DisplayAs='Arches' NumArches='4' StringType='3 Channel RGB'", "", "floods")).Plan();
        Assert.Equal(first, $"{plan.Outputs[0].Segments[0].Channels.First}");
    }

    [Theory]
    [InlineData("!Gone:1", "file2:2:2: error: model 'a' starts at '!Gone:1', but there is no such controller")]
    [InlineData("&gt;gone:1", "no such model")]
    [InlineData("#9:1", "no controller has that universe")]
    [InlineData("#other:5:1", "no controller has that universe")]
    [InlineData("&gt;b:1", "leads back to itself")]
    [InlineData("0", "no channel")]
    [InlineData("", "no channel")]
    public void AStartThatCannotBeWorkedOutIsRefused(string start, string found) =>
        Show(Model(start), Model("@a:1", port: "", name: "b")).IsRefused(found);

    [Theory]
    [InlineData("Circle' parm1='2' parm2='7' NodesPerString='5", "5 from 5/1, 5 from 5/16")]
    [InlineData("Vert Matrix' parm1='2' parm2='11' parm3='3", "9 from 5/1, 9 from 5/34")]
    [InlineData("Tree 360' parm1='2' parm2='4' Advanced='1' String1='#6:1' String2='#5:7", "4 from 6/1, 4 from 5/7")]
    [InlineData("Spinner' parm1='1' parm2='5' parm3='4", "20 from 5/1")]
    [InlineData("Arches' parm1='3' parm2='10", "30 from 5/1")]
    [InlineData("Arches' parm1='3' parm2='10' LayerSizes='4,6", "10 from 5/1")]
    [InlineData("Candy Canes' NumCanes='2' NodesPerCane='9", "18 from 5/1")]
    [InlineData("Window Frame' parm1='3' parm2='5' parm3='4", "17 from 5/1")]
    [InlineData("Cube' parm1='2' parm2='3' parm3='4' Strings='2", "12 from 5/1, 12 from 5/37")]
    [InlineData("Poly Line' parm2='50' NumPoints='3' Seg1='4' Seg2='5' Seg3='99", "9 from 5/1")]
    [InlineData("Poly Line' parm2='7' DropPattern='2,-3", "7 from 5/1")]
    [InlineData("Poly Line' Seg1='3' DropPattern='2,4", "8 from 5/1")]
    [InlineData("Poly Line' parm2='10' PolyStrings='2' PolyNode1='1' PolyNode2='4", "3 from 5/1, 7 from 5/10")]
    [InlineData("Custom' parm1='90' parm2='90' CustomModel='1,,2;,6,|3", "6 from 5/1")]
    [InlineData("Custom' CustomModelCompressed='1,0,40;8,2,1' CustomStrings='2' String2='6", "5 from 5/1, 3 from 5/16")]
    public void EachKindOfModelHasItsStrings(string shape, string strings)
    {
        var outputs = Show(Model(shape: $"DisplayAs='{shape}'")).Plan().Outputs;
        var each = outputs.Select(output => $"{output.Map.Pixels} from {output.Segments[0].Channels.First}");
        Assert.Equal(strings, string.Join(", ", each));
    }

    [Theory]
    [InlineData("Dir='R' StartSide='B'", "", "0 1 2 3 4 5")]
    [InlineData("", "reverse='1'", "3 4 5 0 1 2")]
    [InlineData("", "reverse='1' Reverse='0'", "0 1 2 3 4 5")]
    [InlineData("", "nullNodes='1' endNullNodes='1' colorOrder='GRB'", "- - - 1 0 2 4 3 5 - - -")]
    [InlineData("", "groupCount='2'", "0 1 2 0 1 2 3 4 5 3 4 5")]
    [InlineData("StringType='BRG Nodes'", "colorOrder='GRB'", "1 0 2 4 3 5")]
    [InlineData("StringType='WRGB Nodes'", "", "0 1 2 3 4 5 6 7")]
    [InlineData("StringType='RGBW Nodes'", "colorOrder='GRB'", "1 0 2 3 5 4 6 7")]
    public void TheControllersSettingsDecideTheWire(string model, string port, string bytes) =>
        Assert.Equal(bytes, Show(Model("!own:1", $"{Line} {model}", $"Port='1' {port}")).Plan().Bytes());

    [Fact]
    public void TheColoursAreNamedAsXLightsSendsThem()
    {
        Plan plan = Show(Model(shape: $"{Line} StringType='BRG Nodes'", port: "Port='1' colorOrder='GRB'")).Plan();
        Assert.Equal(("brg", "rbg"), (plan.Outputs[0].Segments[0].Layout.Channels, plan.Outputs[0].Map.Order));
    }

    [Fact]
    public void DdpCountsFromTheShowOrFromTheController()
    {
        Plan plan = Show(Model("!kept:4"), Model("!own:4", name: "b")).Plan();
        Assert.Equal(("1563 1564 1565 1566 1567 1568", "3 4 5 6 7 8"), (plan.Bytes(0), plan.Bytes(1)));
        Assert.Equal([Protocol.Ddp], plan.Input.Protocols);
    }

    [Fact]
    public void APortsModelsGoByReceiverAndThenByChannel()
    {
        ImportResult result = Show(
            Model("#5:1", port: "Port='1' SmartRemote='2'", name: "c"),
            Model("#5:31", port: "Port='1' SmartRemote='1'", name: "b"),
            Model("#5:11", port: "Port='1' SmartRemote='1'"));
        Assert.Equal("port 1: a 5/11-5/16, b 5/31-5/36, c 5/1-5/6", result.Lists("one strip").Plan().Addresses());
    }

    [Theory]
    [InlineData("", "3 4 5")]
    [InlineData("SmartRemote='1' SRMaxCascade='2'", "1 3 4")]
    [InlineData("SmartRemote='1' SRMaxCascade='2' SRCascadeOnPort='TRUE'", "3 4")]
    [InlineData("ts='3'", "3")]
    public void StringsTakeThePortsInTurn(string settings, string ports)
    {
        Plan plan = Show(Model(shape: "DisplayAs='Star' parm1='3' parm2='2'", port: $"Port='3' {settings}")).Plan();
        Assert.Equal(ports, string.Join(' ', plan.Outputs.Select(output => output.Name["port ".Length..])));
    }

    [Fact]
    public void TheOldestFilesChainAModelsStringsIfItsNextPortIsTaken()
    {
        const string Hosts = "<Networks><network NetworkType='ArtNet' ComPort='h' BaudRate='0' MaxChannels='9'/>" +
            "<network NetworkType='ArtNet' ComPort='h' BaudRate='4' MaxChannels='90'/></Networks>";
        ImportResult result = Import(Hosts, Layout(
            "<model name='a' DisplayAs='Star' parm1='2' parm2='2' StartChannel='1' ControllerConnection='WS2811:1'/>",
            $"<model name='b' {Line} StartChannel='&gt;a:1' ControllerConnection='WS2811:2'/>"));
        Plan plan = result.Lists("reach port 2").Plan();
        Assert.Equal("port 1: a 1 0/1-0/6, a 2 0/7-0/9, a 2 4/1-4/3 | port 2: b 4/4-4/9", plan.Addresses());
    }

    [Theory]
    [InlineData(Here, Line, "", "it is on no controller's port")]
    [InlineData("!Gone:1", "DisplayAs='Matrix' parm1='2160' parm2='3840'", "", "it is on no controller's port")]
    [InlineData(Here, Line + " Controller='No Controller'", "Port='2'", "it is on no controller's port")]
    [InlineData(Here, Line + " StringType='Single Color Red'", "Port='2'", "'Single Color Red'")]
    [InlineData(Here, Line + " StringType='RGBWW Nodes'", "Port='2'", "'RGBWW Nodes'")]
    [InlineData(Here, "DisplayAs='Image'", "Port='2'", "'Image'")]
    [InlineData(Here, Line, "Port='1' Protocol='DMX512'", "on a 'dmx512' port")]
    [InlineData(Here, Line, "Port='2' Protocol='apa102'", "needs a clock wire")]
    [InlineData("1", Line, "Port='2'", "'DMX' carries its channels")]
    [InlineData("9000", Line, "Port='2'", "no controller has its channels")]
    public void WhatIsLeftOutIsListed(string start, string shape, string port, string why) =>
        Assert.Equal("port 1: a 5/1-5/6", Show(Model(), Model(start, shape, port, "b")).Lists(why).Plan().Addresses());

    [Fact]
    public void PixelsPastTheControllersChannelsStayDark() =>
        Assert.Equal("597 598 599 - - -", Show(Model("!own:598")).Lists("runs past").Plan().Bytes());

    [Theory]
    [InlineData("<!DOCTYPE xrgb [<!ENTITY a 'b'>]><xrgb>&a;</xrgb>", "has a DTD")]
    [InlineData("\n<xrgb>\n<models>", "file2:3:9: error: this is not valid XML")]
    [InlineData("<xrgb/>", "no strip here")]
    public void ALayoutThatCannotBeReadIsRefused(string layout, string found) =>
        Import(Networks, layout).IsRefused(found);

    [Fact]
    public void DepthAndSizeAreBounded()
    {
        Import(Networks, "<xrgb>" + string.Concat(Enumerable.Repeat("<a>", 100))).IsRefused("too deep");
        Import(Networks, "<xrgb>" + new string(' ', Importer.MostBytes)).IsRefused("limit of 16 MB");
        Show(Model(shape: "DisplayAs='Star' parm1='2' parm2='many'")).IsRefused("parm2 is 'many'");
        Assert.Single(Show(Model(), $"<!--{new string('x', 2 * Limits.FileBytes)}-->").Plan().Outputs);
    }
}
