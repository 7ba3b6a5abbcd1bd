using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Boards;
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

    [Fact]
    public void TheyStayTwoOutputsIfALaterRowGivesTheOtherPin()
    {
        const string Rows = "Café,4,sk6812,1/1,1\nCafe\u0301,,sk6812,2/1,1\nCafe\u0301,5,,3/1,1";

        Plan plan = Sheet($"{Header}\n{Rows}").Clean();

        Assert.Equal("Café: 1/1-1/3 | Cafe\u0301: 2/1-2/3, 3/1-3/3", plan.Addresses());
    }

    [Theory]
    [InlineData("")]
    [InlineData("truss")]
    public void TheyStayTwoNodes(string output)
    {
        string rows = $"{output},10,sk6812,1/1,1,süd\n{output},10,sk6812-rgbw,2/1,1,su\u0308d";

        Plan plan = Sheet($"{Header},Node\n{rows}").Loaded();

        Assert.Equal(["süd", "su\u0308d"], plan.Nodes.Select(node => node.Name));
    }

    [Fact]
    public void TheyAreOneSupplyIfOnlyOneHasAmps()
    {
        Plan plan = TwoSupplies(secondAmps: "").Clean();

        Assert.Equal(plan.Outputs[0].Supply, plan.Outputs[1].Supply);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(8)]
    public void WithAmpsOfTheirOwnTheyStayTwoSupplies(double amps)
    {
        PatchResult result = TwoSupplies($"{amps}");

        result.Says("3:6: warning", "each has its own budget");
        Assert.Equal([new("Süd", 5), new("Su\u0308d", amps)], result.Loaded().Outputs.Select(each => each.Supply));
    }

    [Fact]
    public void ASheetKeepsApartTheSuppliesThatItsPatchLists()
    {
        const string Patch = "supplies: [{name: Süd, amps: 5}, {name: Su\u0308d, amps: 8}]\nsheet: rig.csv";
        PatchFile sheet = File("rig.csv", $"{Header},Supply\na,4,sk6812,1/1,1,Süd\nb,5,sk6812,2/1,1,Su\u0308d");

        Plan plan = PatchLoader.Load(File("patch.yaml", Patch), new Target(Board.Any), _ => sheet).Loaded();

        Assert.Equal([5, 8], plan.Outputs.Select(output => output.Supply!.Amps));
    }

    private static PatchResult TwoSupplies(string secondAmps) =>
        Sheet($"{Header},Supply,Supply amps\na,4,sk6812,1/1,1,Süd,5\nb,5,sk6812,2/1,1,Su\u0308d,{secondAmps}");
}
