using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

/// <summary>When two words in a sheet are the same, and when they are not.</summary>
public class SheetWordTests
{
    private const string Header = "Output,GPIO,Chip,Address,Pixels";

    [Theory]
    [InlineData("Model")]
    [InlineData("Mode")]
    [InlineData("Nodes")]
    [InlineData("Channel Start")]
    [InlineData("Dimmer")]
    [InlineData("Border")]
    [InlineData("Ground")]
    [InlineData("Reserve")]
    [InlineData("Supplier")]
    [InlineData("Outlet")]
    [InlineData("Clip")]
    [InlineData("Valance")]
    public void AnOrdinaryWordIsNoMisspelling(string heading) =>
        Sheet($"{Header},{heading}\na,4,sk6812,1/1,1,x").Says("1:6: warning", "is not read");

    // The second of each is the first in Unicode's form D.
    [Theory]
    [InlineData("Café", "Cafe\u0301")]
    [InlineData("Việt", "Vie\u0323\u0302t")]
    [InlineData("Viê\u0323t", "Vie\u0323\u0302t")]
    [InlineData("Фойе", "Фои\u0306е")]
    [InlineData("ステージ", "ステーシ\u3099")]
    [InlineData("한", "\u1112\u1161\u11AB")]
    public void NamesThatDifferOnlyInEncodingAreOneOutput(string name, string apart)
    {
        Plan plan = Sheet($"{Header}\n{name},4,sk6812,1/1,1\nb,5,sk6812,3/1,1\n{apart},4,sk6812,2/1,1").Clean();

        Assert.Equal($"{name}: 1/1-1/3, 2/1-2/3 | b: 3/1-3/3", plan.Addresses());
        Assert.Equal(apart, Accents.Apart(name));
    }

    [Fact]
    public void OnTwoPinsTheyStayTwoOutputs() =>
        Assert.Equal(2, Sheet($"{Header}\nCafé,4,sk6812,1/1,1\nCafe\u0301,5,sk6812,2/1,1").Clean().Outputs.Count);

    [Theory]
    [InlineData("", true)]
    [InlineData("5", true)]
    [InlineData("8", false)]
    public void TheyAreOneSupplyUnlessTheirAmpsDiffer(string amps, bool areOne)
    {
        string rows = $"a,4,sk6812,1/1,1,Süd,5\nb,5,sk6812,2/1,1,Su\u0308d,{amps}";

        Plan plan = Sheet($"{Header},Supply,Supply amps\n{rows}").Clean();

        Assert.Equal(areOne, plan.Outputs[0].Supply == plan.Outputs[1].Supply);
    }
}
