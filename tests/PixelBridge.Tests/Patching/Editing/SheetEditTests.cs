using System.Text;
using PixelBridge.Patching;
using PixelBridge.Patching.Editing;

namespace PixelBridge.Tests.Patching.Editing;

public class SheetEditTests
{
    private const string Rig = """
        Main stage
        Output;GPIO;Chip;Name;Universe;Address;Pixels;Notes
        truss;10;sk6812;"left";1;1; 20 ;by the door
        ;;;right;;;30;"a; b"

        # dimmed
        cove;20;sk6812;;4;1;60;

        """;

    [Theory]
    [InlineData("replace /outputs/0/segments/0/pixels 5", " 20 ", " 5 ")]
    [InlineData("replace /outputs/0/segments/0/name \"l\"", "\"left\"", "\"l\"")]
    [InlineData("replace /outputs/1/segments/0/address \"7.10\"", ";4;1;", ";7;10;")]
    [InlineData("replace /outputs/1/segments/0/address \"0:2:3/9\"", ";4;1;", ";'0:2:3;9;")]
    [InlineData("replace /outputs/1/segments/0/address \"4/\"", ";4;1;", ";;4/;")]
    [InlineData("remove /outputs/1/segments/0/address", ";4;1;", ";;;")]
    [InlineData("replace /outputs/0/gpio 4", ";10;", ";4;")]
    [InlineData("remove /outputs/0/segments/0", "\"left\";1;1; 20 ;by the door\n;;;", "")]
    [InlineData("remove /outputs/1", "cove;20;sk6812;;4;1;60;\n", "")]
    [InlineData("""add /outputs/0/segments/- {"pixels": 7}""", "b\"\n", "b\"\n;;;;;;7;\n")]
    [InlineData("""add /outputs/0/segments/- {"pixels": 50}""", "b\"\n", "b\"\n;10;;;;;50;\n")]
    [InlineData("""add /outputs/- {"gpio": 4, "address": "9/1", "pixels": 7}""", "60;\n", "60;\n;4;;;9;1;7;\n")]
    [InlineData(
        "move /outputs/0/segments/1 /outputs/0/segments/0",
        "\"left\";1;1; 20 ;by the door\n;;;right;;;30;\"a; b\"",
        "right;;;30;\"a; b\"\n;;;\"left\";1;1; 20 ;by the door")]
    public void OnlyTheCellsConcernedChange(string edits, string old, string changed) =>
        Assert.Equal(Rig.Replace(old, changed), Edits.Sheet(Rig, edits));

    [Fact]
    public void AMovedOutputTakesItsRowsAndCommentsAlong() => Assert.Equal(
        """
        Main stage
        Output;GPIO;Chip;Name;Universe;Address;Pixels;Notes
        # dimmed
        cove;20;sk6812;;4;1;60;

        truss;10;sk6812;"left";1;1; 20 ;by the door
        ;;;right;;;30;"a; b"

        """,
        Edits.Sheet(Rig, "move /outputs/1 /outputs/0"));

    [Theory]
    [InlineData("add /outputs/0/on_loss \"#ffb060\"", ",On loss", ",#ffb060")]
    [InlineData("add /outputs/0/segments/0/master \"9/1\"", ",Master universe,Master", ",9,1")]
    [InlineData("""add /outputs/0/balance {"g": "80%"}""", ",Balance", ",100% 80% 100%")]
    [InlineData("add /outputs/0/group 2", ",Group", ",2")]
    [InlineData(
        """add /supplies [{"name": "a", "amps": 9}] | add /outputs/0/supply "a" """, ",Supply,Supply amps", ",a,9")]
    public void AKeyWithNoColumnGetsOne(string edits, string headings, string cells) => Assert.Equal(
        $"GPIO,Chip,Address,Pixels{headings}\n4,sk6812,1/1,5{cells}",
        Edits.Sheet("GPIO,Chip,Address,Pixels\n4,sk6812,1/1,5", edits));

    [Theory]
    [InlineData("Brightness (%)", "50", "brightness \"80%\"", "80")]
    [InlineData("Brightness (%)", "50", "brightness 0.8", "80")]
    [InlineData("Brightness (%)", "50%", "brightness \"80%\"", "80%")]
    [InlineData("Loss delay (ms)", "500", "loss_delay 2", "2s")]
    [InlineData("Max amps (A)", "5", "max_amps 7.5", "7.5")]
    [InlineData("Gamma", "2,2", "gamma 1.8", "1,8")]
    [InlineData("Absolute address", "1", "segments/0/address \"2/3\"", "515")]
    [InlineData("Address", "=\"1/1\"", "segments/0/address \"2/3\"", "=\"2/3\"")]
    [InlineData("Output", "a", "name \"=1+1\"", "'=1+1")]
    [InlineData("Output", "a", "name \"#2\"", "'#2")]
    [InlineData("Output", "a", "name \"007\"", "'007")]
    [InlineData("Output", "a", "name \"1/2\"", "'1/2")]
    [InlineData("Output", "a", "name \"true\"", "=\"true\"")]
    [InlineData("Output", "a", "name \"May 1\"", "=\"May 1\"")]
    [InlineData("Output", "a", "name \"12\"", "12")]
    [InlineData("Output", "a", "name \"5\\\"; b\"", "\"5\"\"; b\"")]
    [InlineData("On loss", "hold", "on_loss \"#ffb060\"", "'#ffb060")]
    public void ACellIsWrittenAsItsColumnNeeds(string heading, string old, string edit, string cell) => Assert.Equal(
        $"{heading};GPIO;Pixels\n{cell};4;5\n",
        Edits.Sheet($"{heading};GPIO;Pixels\n{old};4;5\n", $"replace /outputs/0/{edit}"));

    [Theory]
    [InlineData(
        "a,4,1\nb,5,2\na,,3\nTotal,,6\n", "replace /outputs/0/segments/1/pixels 9",
        "a,4,1\nb,5,2\na,,9\nTotal,,12\n")]
    [InlineData("a,4,1\na,4,2\n", "replace /outputs/0/gpio 5", "a,5,1\na,5,2\n")]
    [InlineData("a,4,1\na,4,2\n", """add /outputs/0/segments/- {"pixels": 7}""", "a,4,1\na,4,2\na,4,7\n")]
    [InlineData("a,4,1\n,,2\nb,5,7\n", "move /outputs/0/segments/0 /outputs/1/segments/-", "a,4,2\nb,5,7\n,,1\n")]
    [InlineData("", """add /outputs/- {"gpio": 4, "pixels": 7}""", ",4,7\n")]
    public void RowsKeepTheirOutputs(string rows, string edits, string expected) =>
        Assert.Equal($"output,gpio,pixels\n{expected}", Edits.Sheet($"output,gpio,pixels\n{rows}", edits));

    [Theory]
    [InlineData("Süd", 1252, "")]
    [InlineData("Łódź", 65001, "\uFEFF")]
    public void ACodePageStaysIfItCanHoldTheText(string name, int codePage, string mark)
    {
        const string Text = "Rig;;\r\nOutput;GPIO;Notes\r\nx;10;Tür\r\n";
        var file = new PatchFile("rig.csv", CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(Text));
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;
        Assert.Equal(
            encoding.GetBytes(mark + Text.Replace("x", name)),
            Edits.Apply(file, $"add /outputs/0/name \"{name}\"").Content);
    }

    [Theory]
    [InlineData("replace /outputs/0/gpio 6", "", "", "4,a", "6,a")]
    [InlineData("add /name \"x\"", "csv\n", "csv\nname: x\n", "", "")]
    [InlineData("replace /supplies/0/amps 3", "amps: 1", "amps: 3", "a,1", "a,3")]
    [InlineData("replace /supplies/1/amps 3", "", "", "b,2", "b,3")]
    [InlineData("remove /outputs/1", "1 }\n", "1 }\n- { name: b, amps: 2 }\n", "5,b,2\n", "")]
    public void AnEditGoesToTheFileThatHoldsTheValue(string edits, params string[] changes)
    {
        const string Yaml = "supplies:\n- { name: a, amps: 1 }\nsheet: rig.csv\n";
        const string Sheet = "gpio,supply,supply_amps\n4,a,1\n5,b,2\n";
        var (patch, sheet) =
            PatchEditor.Apply(Patches.File("patch.yaml", Yaml), Patches.File("rig.csv", Sheet), Edits.Parse(edits));
        Assert.Equal(changes[0] == "" ? Yaml : Yaml.Replace(changes[0], changes[1]), patch.Text());
        Assert.Equal(changes[2] == "" ? Sheet : Sheet.Replace(changes[2], changes[3]), sheet!.Text());
    }

    [Fact]
    public void ABlankSheetGetsAHeader() => Assert.Equal(
        "Output,GPIO,Chip,Name,Universe,Address,Pixels\n,4,sk6812,,1,1,5\n",
        Edits.Sheet("", """add /outputs [{"gpio": 4, "chip": "sk6812", "address": "1/1", "pixels": 5}]"""));

    [Theory]
    [InlineData("add /name \"x\"", "/name: a sheet cannot hold 'name'; set it in a YAML patch")]
    [InlineData("add /outputs/0/gama 2", "/outputs/0/gama: a sheet has no column for this key here; did you mean")]
    [InlineData("remove /outputs/1/segments/0", "/outputs/1: in a sheet an output needs a segment; add one")]
    [InlineData("replace /outputs/1/name \"Truss\"", "/outputs: a sheet would run two of these outputs together; ")]
    [InlineData("""add /supplies [{"name": "a", "amps": 9}]""", "/supplies/0: a sheet holds a supply only on the row")]
    public void WhatASheetCannotHoldIsRefused(string edits, string message) =>
        Assert.StartsWith(message, Assert.Throws<EditException>(() => Edits.Sheet(Rig, edits)).Message);
}
