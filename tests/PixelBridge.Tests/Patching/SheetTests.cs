using System.Text;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Boards;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

public class SheetTests
{
    internal const string Plain = """
        Output,GPIO,Chip,Gamma,Name,Universe,Address,Pixels,Reverse
        Träger,10,sk6812,2.2,left,1,10,12,no
        ,,,,right,,,20,yes
        cove,20,sk6812-wwa,,,4,1,60,

        """;

    private const string Short = "gpio,chip,address,pixels\n";

    private static readonly string Expected = Yaml(Outputs(
        "name: Träger, gpio: 10, chip: sk6812, gamma: 2.2, segments: [{name: left, address: 1/10, pixels: 12}, " +
        "{name: right, pixels: 20, reverse: yes}]",
        "name: cove, gpio: 20, chip: sk6812-wwa, address: 4/1, pixels: 60")).Clean().Describe();

    [Theory]
    [InlineData("\n", "\n")]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", ",,\n")]
    [InlineData("\n", "\n\n,,,\n \n")]
    [InlineData(",", ";")]
    [InlineData(",", "\t")]
    [InlineData(",", " ,\u00A0")]
    [InlineData("Output", "\uFEFFsep=,\nOutput")]
    [InlineData("Output", "Bühne; links; 2026\n\nName,Stage left\nOutput")]
    [InlineData("Name,Universe,Address,Pixels", "\"Segment\nname\",UNIV., Start  Channel ,Count")]
    [InlineData("2.2", "\"2,20\"")]
    [InlineData(",1,10,12,no", ",1.0,010,12.0,FALSCH")]
    [InlineData(",1,10,", ",0:0:1,10,")]
    [InlineData(",1,10,", ",,1/10,")]
    [InlineData(",1,10,", ",1,'1/10,")]
    [InlineData(",1,10,", ",,\"=\"\"1.10\"\"\",")]
    [InlineData(",,,,right", "träger,10.0,SK6812,2.20,right")]
    [InlineData("60,\n", "60,\nTotal,,,,,,,92,\n")]
    [InlineData("60,\n", "60,\nTotal,30,,2.2,,5,11,92,\n")]
    [InlineData("60,\n", "60,\n,,,,Summe:,,,92,\n")]
    [InlineData("cove", "Träger total,,,,,,,32\n# the cove, upstage\ncove")]
    [InlineData("cove", "Output,GPIO,Chip,Gamma,Name,Universe,Address,Pixels,Reverse\ncove")]
    [InlineData(
        "Reverse\nTräger,10,sk6812,2.2,left,1,10,12,no",
        "Reverse,Notes\nTräger,10,sk6812,2.2,left,1,10,12,no,\"5\"\", in\ntwo\"")]
    public void AnotherWayOfSavingGivesTheSameAsYaml(string plain, string saved) =>
        Assert.Equal(Expected, Sheet(Plain.Replace(plain, saved)).Clean().Describe());

    [Fact]
    public void AGermanSpreadsheetIsRead()
    {
        string text = $"Patch Bühne;;\n;;\n{Plain.Replace(',', ';').Replace("2.2", "2,2")}".Replace("\n", "\r\n");
        Assert.Equal(Expected, Load(new("RIG.CSV", Encoding.Latin1.GetBytes(text))).Loaded().Describe());
    }

    [Theory]
    [InlineData("Reverse", "Revrese", "1:9: error", "did you mean 'reverse'?")]
    [InlineData("Pixels", "Pixles", "1:8: error", "did you mean 'pixels'?")]
    [InlineData("Pixels", "Pixels (per m)", "1:8: error", "did you mean 'pixels'?")]
    [InlineData("Reverse", "Direction", "1:9: warning", "is not read")]
    [InlineData("Reverse", "Count", "1:9: error", "both give 'pixels'")]
    [InlineData("Reverse", "Art-Net offset", "1:9: error", "in a YAML patch")]
    [InlineData("Gamma", "", "2:4: warning", "no heading")]
    [InlineData("Chip", "Note", "1:1: error", "no column 'chip'")]
    [InlineData("sk6812-wwa", "sk6812-wwx", "4:3: error", "did you mean 'sk6812-wwa'?")]
    [InlineData(",4,1,", ",4,513,", "4:7: error", "from 1 to 512")]
    [InlineData(",4,1,", ",x,1,", "4:6: error", "whole number")]
    [InlineData(",4,1,", ",,1,", "4:6: error", "'universe' is empty")]
    [InlineData(",4,1,", ",4,,", "4:7: error", "both, or neither")]
    [InlineData(",4,1,", ",4,5/1,", "4:7: error", "not in universe '4'")]
    [InlineData(",60,", ",1.024,", "4:8: error", "no point or comma")]
    [InlineData(",,,,right", ",,,1.8,right", "3:4: error", "but '2.2' in row 2")]
    [InlineData("20,yes", "20,yes,spare", "3:10: error", "past the last heading")]
    [InlineData("left", "5\" left", "2:5: error", "quote")]
    [InlineData("cove", "#cove", "4:1: error", "commented out")]
    [InlineData("Output", "x,4,sk6812,,,9,1,8\nOutput", "1:1: error", "above the header")]
    [InlineData("60,\n", "60,\n,,,,,,,92\n", "5:8: error", "write Total")]
    [InlineData("60,\n", "60,\n,,,,合計,,,92\n", "5:8: warning", "one more segment")]
    [InlineData("60,\n", "60,\n,,,,Total eclipse,,,30\n", "5:8: error", "reads like a total")]
    [InlineData("60,\n", "60,\nPrinted on Monday\n", "5:1: warning", "is not read")]
    [InlineData(",,,20,yes", ",,,,", "3:1: error", "no 'pixels'")]
    [InlineData(Plain, "a,b\n1,2\n", "1:1: error", "no header row")]
    [InlineData(Plain, "", "1:1: error", "no header row")]
    [InlineData(Plain, Short, "1:1: error", "no segments")]
    [InlineData(Plain, "gpio,chip,address,pixels,gamma,note\n10,sk6812,1/1,4,2,2,",
        "2:5: error", "2,2 may be one number")]
    [InlineData(Plain, "gpio,chip,address,pixels,depth\n10,sk6812,1/1,4,16\n,,,5,",
        "3:5: warning", "the default, not the '16'")]
    [InlineData(Plain, "gpio,chip,address,pixels,node\n4,sk6812,1/1,4,a\n5,sk6812,2/1,4,",
        "3:5: warning", "every host")]
    [InlineData(Plain, "gpio,chip,address,pixels,universe size\n4,sk6812,511,4,510",
        "2:3: error", "or of universe_size")]
    public void WhatIsWrongOrDoubtfulIsNamedWithItsRowAndColumn(
        string plain, string saved, string start, string remedy) =>
        Sheet(Plain.Replace(plain, saved)).Says(start, remedy);

    [Theory]
    [InlineData("1-Jan", "date")]
    [InlineData("01. Jan", "date")]
    [InlineData("Jan-01", "date")]
    [InlineData("1/1/2026", "date")]
    [InlineData("2026-01-01 00:00:00", "date")]
    [InlineData("01.01.2026", "date")]
    [InlineData("1月1日", "date")]
    [InlineData("46023", "date")]
    [InlineData("1.1", "may have been 1.10")]
    [InlineData("1.51", "may have been 1.510")]
    public void AnAddressThatASpreadsheetChangedIsRefused(string address, string cause) =>
        Sheet($"{Short}10,sk6812,{address},1").Says("2:3: error", cause, "column 'universe'");

    [Theory]
    [InlineData("address", "2-001", "2/1")]
    [InlineData("address", "2.001", "2/1")]
    [InlineData("address", "2.52", "2/52")]
    [InlineData("Absolute address", "513", "2/1")]
    public void AnAddressInOneColumnIsRead(string heading, string address, string first)
    {
        Plan plan = Sheet($"gpio,chip,{heading},pixels\n10,sk6812,{address},1").Clean();
        Assert.StartsWith($"gpio10: {first}-", plan.Addresses());
    }

    [Fact]
    public void ABareChannelIsCountedOnWithAWarning() =>
        Sheet($"{Short}10,sk6812,1025,1").Says("2:3: warning", "1025 is 3/1");

    [Fact]
    public void AnOutputMayHaveTotalInItsName()
    {
        Plan plan = Sheet($"output,{Short}total wash,10,sk6812,1/1,1\ntotal wash,,,,2").Clean();
        Assert.Equal("total wash: 1/1-1/3, 1/4-1/9", plan.Addresses());
    }

    [Fact]
    public void AHeadingMayGiveTheUnit()
    {
        const string Header = "GPIO (BCM),chip,address,pixels,Brightness %,Loss delay (ms)\n";
        OutputPlan output = Sheet($"{Header}10,sk6812,1/1,1,80,500").Clean().Outputs[0];
        Assert.Equal((0.8, 0.5), (output.Colour.Brightness, output.Loss.Delay.TotalSeconds));
    }

    [Fact]
    public void RowsFindTheirOutputByNodeNameOrPin() => Assert.Equal(
        "a: 1/1-1/3, 1/4-1/9 | a: 2/1-2/3, 2/4-2/15 | gpio5: 3/1-3/3, 3/4-3/18",
        Sheet("""
            node,output,gpio,chip,address,pixels
            left,a,4,sk6812,1/1,1
            right,a,4,sk6812,2/1,1
            ,a,,,,4
            left,a,,,,2
            left,,5,sk6812,3/1,1
            ,,5,,,5
            """).Clean().Addresses());

    [Fact]
    public void AYamlPatchNamesItsSheetFromItsOwnFolder()
    {
        using var folder = new TempFolder();
        string sheet = folder.Write("sheets/rig.csv", "gpio,chip,address,pixels,supply\n10,sk6812,0:0:0/1,1,up");
        const string Text = "input: {artnet_offset: -1}\nsupplies: [{name: up, amps: 5}]\nsheet: sheets\\rig.csv";
        string patch = folder.Write("patch.yaml", Text);
        PatchResult result = PatchLoader.Load(patch, new Target(Board.Any));
        Assert.Equal(("gpio10: 1/1-1/3", 5), (result.Clean().Addresses(), result.Plan!.Outputs[0].Supply!.Amps));
        Assert.Equal((sheet, sheet), (result.SheetPath, result.Sheet!.Name));

        folder.Write("sheets/rig.csv", $"{Short}10,sk6812,1/1,0");
        Assert.Equal(new(sheet, 2, 4), Assert.Single(PatchLoader.Load(patch, new Target(Board.Any)).Problems).Place);
    }

    [Fact]
    public void ASheetThatIsMissingIsStillNamedInTheResult()
    {
        PatchResult result = Yaml("sheet: rig.csv");
        result.Says("1:8: error", "rig.csv cannot be read: there is no such file");
        Assert.Equal(("rig.csv", null), (result.SheetPath, result.Sheet));
    }

    [Fact]
    public void OnlyASheetIsOpenedAsOne()
    {
        Yaml("sheet: rig.xlsx").Says("1:8: error", "save it as CSV");
        PatchResult both = Yaml($"sheet: rig.csv\n{Outputs(Strip)}");
        Assert.Contains(both.Problems, it => it.Message.Contains("both 'sheet' and 'outputs'"));
    }
}
