using PixelBridge.Patching.Import;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using static PixelBridge.Tests.Patching.Paperwork;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

/// <summary>Importing the sheets that desks and designers make.</summary>
public class PaperworkTests
{
    [Fact]
    public void PinsAndChipsAreFilledIn()
    {
        const string Text = "Port,Universe,Address,Pixels\n2,7,1,20\nUpstage\n1,8,1,20\n,,,5\nTotal,,,45";

        ImportResult result = Import(Text);

        Assert.Equal("2: 7/1-7/60 | 1: 8/1-8/60, 8/61-8/75", result.Plan().Addresses());
        Assert.Equal([5, 4], result.Plan().Outputs.Select(output => output.Gpio));
        result.Mentions("2:1: warning", "no pins");
        result.Mentions("2:1: warning", "filled in as sk6812");
        Assert.All(Sheet(Text).Problems, problem => Assert.Contains("'pixelbridge import'", problem.Message));
    }

    [Theory]
    [InlineData("Name,Univ,Channel Start,Channel End,Nodes\narch,3,10,39,10", "arch 3/10-3/39")]
    [InlineData("Model,Universe,Address,Pixels\nstar,1,4,2", "star 1/4-1/9")]
    [InlineData("Chan,Universe,Address,Pixels\n301,2,7,3", "2/7-2/15")]
    [InlineData("Channel,DMX,Pixels\n301,2/7,3", "2/7-2/15")]
    [InlineData("Universe,Channel,Pixels\n2,7,3", "2/7-2/15")]
    [InlineData("Label\tUniverse\tAddress\tPixels\r\na, b\t5\t1\t2\r\n", "a, b 5/1-5/6")]
    [InlineData("Universe,Start,End\n2.0,1.0,30.0", "2/1-2/30")]
    [InlineData("Universe,Start,End\n1,11,70", "1/11-1/70")]
    [InlineData("Universe,Address,Footprint\n1,1,600", "1/1-2/90")]
    [InlineData("Universe,Address,Channels\n1,1,8", "1/1-1/8")]
    [InlineData("Start Address,End Address\n1/1,2/90", "1/1-2/90")]
    [InlineData("Address\tMode\n4/1 - 4/24\tRGBW", "4/1-4/24")]
    [InlineData("Universe,Address,Mode\n4,1-24,RGB", "4/1-4/24")]
    [InlineData("Universe,Address,Pixels\n2,513,1", "2/1-2/3")]
    [InlineData("Universe,Patch,Pixels\n2,2.013,1", "2/13-2/15")]
    [InlineData("Address,Footprint,Group\n1/1,6,5", "1/1-1/6")]
    [InlineData("Address,Pixels,Mode\n1/1,2,RGB 16 bit", "1/1-1/12")]
    [InlineData("Address,Pixels,Ch/Pixel\n1/1,2,4", "1/1-1/8")]
    [InlineData("Address,Pixels,Footprint\n1/1,3,12", "1/1-1/12")]
    [InlineData("# PixelBridge sheet 2\nAddress,Matrix\n1/1,4x2", "1/1-1/24")]
    public void EachWayOfGivingASegmentIsRead(string text, string addresses)
    {
        ImportResult result = Import(text);

        Assert.Equal($"gpio10: {addresses}", result.Plan().Addresses());
        Assert.DoesNotContain(result.Problems, problem => problem.Message.Contains("but the segment"));
    }

    [Fact]
    public void ItSaysWhichColumnsItTookAndWhichNot()
    {
        ImportResult result = Import("Chan,Model,Patch,Pixels,Circuit,Notes\n1,eaves,1/1,5,B4,loose");

        result.Mentions("1:1: note", "'Chan' as desk number, 'Model' as name, 'Patch' as address", "not 'Notes'");
        result.Mentions("1:5: warning", "passed over: 'Circuit'");
        Assert.Contains("Circuit: B4; Notes: loose", result.Yaml);
    }

    [Fact]
    public void EachControllerIsANode()
    {
        const string Text = "Controller,Port,Address,Pixels\nBu\u0308hne,1,1/1,9\n,2,2/1,9\nfoh,1,3/1,9\nBühne,1,,1";

        Plan plan = Import(Text).Plan();

        Assert.Equal("1: 1/1-1/27, 1/28-1/30 | 2: 2/1-2/27 | 1: 3/1-3/27", plan.Addresses());
        Assert.Equal([[4, 5], [10]], plan.Nodes.Select(node => node.Outputs.Select(it => it.Gpio).ToArray()));
        Assert.Null(Import("Controller,Address,Pixels\nfoh,1/1,9").Plan().Outputs[0].Node);
    }

    [Theory]
    [InlineData("Reverse", true, false)]
    [InlineData("backwards", true, false)]
    [InlineData("Forward", false, false)]
    [InlineData("SL to SR", false, true)]
    public void OnlyAnImportReadsDirection(string direction, bool isReversed, bool isUnclear)
    {
        string text = $"GPIO,Chip,Address,Pixels,Direction\n4,sk6812,1/1,8,{direction}";

        ImportResult result = Import(text);

        Assert.Equal(isReversed, result.Plan().Outputs[0].Segments[0].Layout.Reverse);
        Assert.Equal(isUnclear, result.Problems.Any(problem => problem.Message.Contains("which end")));
        Sheet(text).Says("1:5: warning", "is not read", "'pixelbridge import'");
        Assert.False(Sheet(text).Loaded().Outputs[0].Segments[0].Layout.Reverse);
    }

    [Theory]
    [InlineData("Type", "SK6812 RGBW 60 px/m", "sk6812-rgbw", "rgbw")]
    [InlineData("Fixture Type", "Tape WS2812B (GRB)", "ws2812b", "rgb")]
    [InlineData("Mode", "GRB", "sk6812", "grb")]
    [InlineData("Order", "GRBW", "sk6812-rgbw", "rgbw")]
    public void WordsGiveTheChipAndItsChannels(string heading, string cell, string chip, string channels)
    {
        OutputPlan output = Import($"Address,Pixels,{heading}\n1/1,8,{cell}").Plan().Outputs[0];

        Assert.Equal((chip, channels), (output.Map.Chip.Name, output.Segments[0].Layout.Channels));
    }

    [Fact]
    public void AnEosExportGivesItsPatchAlone()
    {
        string levels = string.Concat(Enumerable.Repeat("1,Cue,5\" x,100\n", 80));
        ImportResult result = Import(
            $"START_LEVELS\nTARGET_TYPE,TARGET_TYPE_AS_TEXT,CHANNEL,LEVEL\n{levels}END_LEVELS\n" +
            "START_CHANNELS\nCHANNEL,FIXTURE_TYPE,MANUFACTURER,ADDRESS,LABEL,TEXT1,GEL,NOTES\n" +
            "1,Dimmer,Generic,1/7,Wash,,R02,\n2,Pixel_Tape_RGBW,Generic,3/1<48,Cove,,,\n" +
            "3,Pixel_Tape_RGB,Generic,1537<1566,Step,,,\n4,Pixel_Tape_RGB,Generic,0,Spare,,,\n" +
            "END_CHANNELS\nSTART_FIXTURES\nFIXTURE_TYPE_NAME\nDimmer\nEND_FIXTURES\n");

        Assert.Equal("gpio4: Cove 3/1-3/48 | gpio5: Step 4/1-4/30", result.Plan().Addresses());
        Assert.Equal([12, 10], result.Plan().Outputs.Select(output => output.Map.Pixels));
        result.Mentions("86:4: warning", "left out", "'Dimmer'");
        result.Mentions("89:4: warning", "not patched");
    }

    [Fact]
    public void AMagicQsHeadsOfOnePixelBecomeOneSegment()
    {
        static string Head(int n) => $"{n + 1:0000},Tape,{n / 170 + 1}-{n % 170 * 3 + 1:000},Generic RGB,No col,no\n";
        string heads = string.Concat(Enumerable.Range(0, 200).Select(Head));

        Plan plan = Import($"Headno,Headname,Dmxno,Headtype,Gel,Pinv\n{heads}0201,Sign,2-101,Generic RGB,,no").Plan();

        Assert.Equal("gpio4: Tape 1/1-2/90 | gpio5: Sign 2/101-2/103", plan.Addresses());
    }

    [Fact]
    public void ATitansReportIsReadWithoutItsCells()
    {
        ImportResult result = Import(
            "Showname: Tour\nPatch View\nUser no.,Fixture,Mode,Address,Legend,Location\n" +
            "1,Pixel Bar,\"2 cell, 8 DMX\",1.1,Bar L,\n1.1,Pixel Bar,\"1x RGBW cell, 4 DMX\",1.1,Cell 1,\n" +
            "1.2,Pixel Bar,\"1x RGBW cell, 4 DMX\",1.5,Cell 2,\n2,Pixel Bar,\"2 cell, 8 DMX\",1.9,Bar R,\n");

        Assert.Equal("gpio4: Bar L 1/1-1/8 | gpio5: Bar R 1/9-1/16", result.Plan().Addresses());
        result.Mentions("4:4: warning", "as a Titan writes it");
    }

    [Theory]
    [InlineData("FID,Name,FixtureType,Mode,Patch\n101,Cove,LED Tape,RGB x 20,2.010")]
    [InlineData(
        "Position\tInstrument Type\tPurpose\tChannel\tAddress\tUniverse\tDMX Footprint\nA\tTape\tCove\t9\t522\t2\t60")]
    [InlineData(
        "Purpose\tChannel\tAbsolute Address\tUniverse\tDMX Address\tAddress 2\tDMX Footprint\n" +
        "Cove\t9\t522\t2\t10\t0\t60")]
    public void GrandMaLightwrightAndVectorworksAreRead(string text) =>
        Assert.Equal("gpio10: Cove 2/10-2/69", Import(text).Plan().Addresses());

    [Theory]
    [InlineData("Patch,Pixels\n1.1,5", "2:1: error", "may have been 1.10")]
    [InlineData("Patch,Pixels\n1.001,5\n1.1,5", "3:1: error", "may have been 1.10")]
    [InlineData("Universe,Address,Pixels\n1,1-180,60", "2:2: error", "only the slot")]
    [InlineData("Universe,Address,Pixels\n1,513,60", "2:2: error", "not in universe")]
    [InlineData("Chan,Address,Pixels\n101,,60", "2:1: error", "no 'address'")]
    [InlineData("Address,Pixels,Type\n1/1,5,APA102 strip", "2:1: error", "102")]
    [InlineData("Address,Pixels,Revrese\n1/1,5,yes", "1:3: error", "did you mean 'reverse'?")]
    [InlineData("Address,Pixels,pixels\n1/1,5,6", "1:3: error", "both give 'pixels'")]
    [InlineData("Port,Address,Pixels\n1,1/1,5\n2,,\n3,2/1,5", "3:2: warning", "left out")]
    [InlineData("Port,Address,Pixels\n1,1/1,5\n,2/1,\n,3/1,5", "3:1: error", "no 'pixels'")]
    [InlineData("Type,Address,Footprint,Pixels\nTape,1/1,15,5\nSpot,2/1,24,", "3:2: warning", "'Spot' does not")]
    [InlineData("Address;Mode;Footprint\n1/1;RGB;6\n2/1;RGB;1.200", "3:1: warning", "'1.200' gives no number")]
    [InlineData("Controller,Address,Pixels\n,1/1,5\na,2/1,5\nb,3/1,5", "2:1: error", "no controller")]
    [InlineData("Port;Address;Footprint\n1;1/1;6\n1;2/1;1 200", "3:2: error", "'1 200' gives no number")]
    [InlineData("Name,Address\na,1/1", "1:1: error", "no column 'pixels'")]
    [InlineData("Address,Footprint\n1/1,12\n2/1,14", "3:1: warning", "14 slots cannot be pixels")]
    public void WhatIsInDoubtIsNamed(string text, string start, string part) => Import(text).Mentions(start, part);

    [Fact]
    public void AnyMixOfCellsGivesAPatchThatLoadsOrAnError()
    {
        string[] headings =
            "Chan,Universe,Pixels,Footprint,End,End universe,Mode,Type,Controller,Port,GPIO,Chip,Group".Split(',');
        string[] cells = ",,,,0,1,1,2,4,12,-3,513,999999999999,1/1,2/510,1.1,1-9,3<9,RGB,RGBW 2 px,sk6812".Split(',');
        var random = new Random(16);
        int patches = 0;
        for (int round = 0; round < 1000; round++)
        {
            string[] header = ["Address", .. random.GetItems(headings, 3).Distinct()];
            IEnumerable<string[]> rows = Enumerable.Range(0, 2).Select(_ => random.GetItems(cells, header.Length));

            ImportResult result = Import(string.Join('\n', rows.Prepend(header).Select(row => string.Join(',', row))));

            Assert.Equal(result.Problems.Any(problem => problem.Severity == Severity.Error), result.Yaml is null);
            if (result.Yaml is null) continue;
            Assert.NotEmpty(result.Plan().Outputs);
            patches++;
        }
        Assert.InRange(patches, 10, 990);
    }

    [Fact]
    public void APiHasOnlySoManyPins()
    {
        IEnumerable<string> rows = Enumerable.Range(1, 25).Select(universe => $"{universe}/1,10\n");

        Import($"Address,Pixels\n{string.Concat(rows)}").Mentions("26:1: error", "24 pins", "column Output");
    }
}
