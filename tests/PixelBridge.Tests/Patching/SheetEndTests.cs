using PixelBridge.Tests.Patching.Editing;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

/// <summary>A sheet's own ends and footprints, against those that its keys give.</summary>
public class SheetEndTests
{
    private const string Header = "GPIO,Chip,Universe,Address,Pixels";

    [Theory]
    [InlineData("End address", "sk6812-rgbw,1,1,50,150", "ends at 150, but the segment ends at 1/200", "channels: rgb")]
    [InlineData("Channel End", "sk6812,2,11,10,70", "ends at 70, but the segment ends at 2/40", "depth: 16")]
    [InlineData("End", "sk6812,1,1,200,2/88", "ends at 2/88, but the segment ends at 2/90", "packing: continuous")]
    [InlineData("Footprint", "sk6812,1,1,60,36", "gives 36 slots, but the segment takes 180", "group: 5")]
    [InlineData("Last slot", "sk6812,1,1,60,183", "ends at 183", "pixels: 61")]
    public void AnotherEndIsAWarningThatNamesTheKey(string heading, string row, string found, string key) =>
        Sheet($"{Header},{heading}\n4,{row}").Says("2:6: warning", found, $"'{key}' would fit");

    [Fact]
    public void NoKeyIsSuggestedThatWouldNotFit() =>
        Sheet($"{Header},End\n4,sk6812,1,1,60,179").Says("2:6: warning", "against the desk");

    [Theory]
    [InlineData("End", "90")]
    [InlineData("End", "3/90")]
    [InlineData("End", "3.09")]
    [InlineData("End", "1114")]
    [InlineData("End", "600")]
    [InlineData("End", "stage left")]
    [InlineData("End universe,End address", "3,90")]
    [InlineData("Footprint", "600")]
    [InlineData("Footprint", "3")]
    public void EachWayOfWritingTheRightOneAgrees(string heading, string cell) =>
        Assert.Equal("gpio4: 2/1-3/90", Sheet($"{Header},{heading}\n4,sk6812,2,1,200,{cell}").Clean().Addresses());

    [Fact]
    public void AnEditMovesTheEndsThatWereRight() => Assert.Equal(
        $"# PixelBridge sheet 2\n{Header},End universe,End,Footprint,Rotate\n" +
        "4,sk6812,1,1,200,2,90,600,1\n,,,,5,2,105,15,\n,,,,5,1,77,15,\n",
        Edits.Sheet(
            $"{Header},End universe,End,Footprint\n4,sk6812,1,1,10,1,30,30\n,,,,5,1,45,15\n,,,,5,1,77,15\n",
            "replace /outputs/0/segments/0/pixels 200 | add /outputs/0/segments/0/rotate 1"));
}
