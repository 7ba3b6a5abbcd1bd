using PixelBridge.Patching.Import;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;
using static PixelBridge.Tests.Patching.Paperwork;

namespace PixelBridge.Tests.Patching;

/// <summary>What an import makes of the words in a row's type and mode.</summary>
public class PaperworkWordTests
{
    private const string Header = "Port,Type,Mode,DMX,Pixels,Direction\n";

    [Theory]
    [InlineData("SK6812 RGBW strip", "WS2812B strip", "'ws2812b' here, but 'sk6812-rgbw' in row 2")]
    [InlineData("WS2815 60/m", "WS2812B 60/m", "'ws2812b' here, but 'ws2815' in row 2")]
    [InlineData("SK6812 RGBW strip", "SK6812 RGB strip", "'sk6812' here, but 'sk6812-rgbw' in row 2")]
    public void TwoChipsOnOnePortAreRefused(string first, string second, string said) =>
        Import($"{Header}1,{first},,1/1,50\n1,{second},,2/1,50").Mentions("3:1: error", said);

    [Theory]
    [InlineData("SK6812 RGBW strip", "SK6812 offcut", "sk6812-rgbw")]
    [InlineData("RGBW SK6812", "Tape", "sk6812-rgbw")]
    [InlineData("Tape", "WS2815 60/m", "ws2815")]
    [InlineData("WS2815 30/m", "ws2815 60/m", "ws2815")]
    public void OneChipInOtherWordsIsNot(string first, string second, string chip)
    {
        Plan plan = Import($"{Header}1,{first},,1/1,50\n1,{second},,2/1,50").Plan();

        Assert.Equal(chip, Assert.Single(plan.Outputs).Map.Chip.Name);
    }

    [Theory]
    [InlineData("WS2812B 32x8 panel,RGB,1/1,256")]
    [InlineData("WS2812B 32x8 panel,RGB,1/1,")]
    [InlineData("WS2812B,32x8,1/1,256")]
    [InlineData("Panel 32 x 8 px,,1/1,")]
    [InlineData("WS2812B,RGB,1/1,32×8")]
    public void ColumnsByRowsMakeAMatrix(string cells)
    {
        ImportResult result = Import($"{Header}1,{cells}");

        SegmentLayout layout = result.Plan().Outputs[0].Segments[0].Layout;
        Assert.Equal((256, new GridSize(32, 8)), (layout.Pixels, layout.Matrix?.Size));
        result.Mentions("2:5: warning", "32x8 is read as a 'matrix'", "'matrix_start'");
    }

    [Theory]
    [InlineData("16x16 panel,RGB,1/1,512", "the 256 pixels of 16x16")]
    [InlineData("16x16 panel,RGB,1/1,256,Reverse", "reversed")]
    [InlineData("WS2812B panel,RGB,1/1,256", "no columns and rows")]
    [InlineData("Neon 16x16 mm,RGB,1/1,256", null)]
    public void WhatMayBeNoMatrixStaysAStrip(string cells, string? reason)
    {
        ImportResult result = Import($"{Header}1,{cells}");

        Assert.Null(result.Plan().Outputs[0].Segments[0].Layout.Matrix);
        if (reason is null) Assert.DoesNotContain("matrix", result.Yaml);
        else result.Mentions("2:5: warning", "not as a matrix", reason);
    }

    [Fact]
    public void AForgottenCountIsNotOnePixel() =>
        Import($"{Header}1,WS2815,RGB,1/1,50\n2,WS2815,RGB,2/1,").Mentions("3:1: error", "no 'pixels'");

    [Theory]
    [InlineData("WS2815", "GRB", "grb", "rgb")]
    [InlineData("WS2811 string", "BRG", "brg", "rgb")]
    [InlineData("SK6812 RGBW", "GRB", "grbw", "rgb")]
    [InlineData("Tape", "WRGB", "wrgb", "rgbw")]
    public void BesideAChipOrAPortAModeIsTheStripsOrder(string type, string mode, string order, string channels)
    {
        ImportResult result = Import($"{Header}1,{type},{mode},1/1,50");

        Assert.Contains($"    order: {order}\n", result.Yaml);
        Assert.Equal(channels, result.Plan().Outputs[0].Segments[0].Layout.Channels);
        result.Mentions("2:3: warning", $"{mode} is read as the strip's own order");
    }

    [Fact]
    public void ALaterRowsOrderIsItsOwn()
    {
        ImportResult result = Import($"{Header}1,WS2815,RGB,1/1,50\n1,WS2815,BGR,2/1,50");

        Assert.Contains("    order: grb\n", result.Yaml);
        Assert.Equal([null, "bgr"], result.Plan().Outputs[0].Segments.Select(segment => segment.Layout.Order));
    }

    [Theory]
    [InlineData("Address,Pixels,Mode\n1/1,8,GRB")]
    [InlineData("Address,Pixels,Mode,Chip,Order\n1/1,8,GRB,ws2815,bgr")]
    public void OtherwiseItIsWhatTheDeskSends(string text)
    {
        ImportResult result = Import(text);

        Assert.Equal("grb", result.Plan().Outputs[0].Segments[0].Layout.Channels);
        result.Mentions("2:3: warning", "GRB is read as what the desk sends");
    }

    [Fact]
    public void TheDesksNumbersAreKeptAsComments() =>
        Assert.Contains("}  # Channel: 101; Notes: door\n", Import("Channel,DMX,Pixels,Notes\n101,1/1,5,door").Yaml);
}
