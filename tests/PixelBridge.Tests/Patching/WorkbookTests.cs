using System.Buffers.Binary;
using PixelBridge.Patching;
using PixelBridge.Patching.Import;
using PixelBridge.Patching.Plans;
using static PixelBridge.Tests.Patching.Paperwork;
using static PixelBridge.Tests.Patching.Workbooks;

namespace PixelBridge.Tests.Patching;

public class WorkbookTests
{
    private const string Header = "Name,Address,Pixels";

    [Fact]
    public void CellsAreReadAsTheyAreShown()
    {
        string reversed = "<c t='b'><v>1</v></c>";
        string sum = "<c><f>2*6</f><v>12.000000000000002</v></c>";
        string row = $"5\" tape; left,{Styled(2.1, ThreeDecimalsStyle)},{sum},{reversed},{Styled(0.8, PercentStyle)}";

        ImportResult result = Import(Of("Foyer", $"{Header},Reverse,Brightness", Row(row, "r='9'")));

        Assert.Equal("gpio10: 5\" tape; left 2/100-2/135", result.Plan().Addresses());
        Assert.True(result.Plan().Outputs[0].Segments[0].Layout.Reverse);
        Assert.Contains("brightness: 80%", result.Yaml);
        result.Mentions("9:1: warning", "no pins");
    }

    [Fact]
    public void TheFirstVisiblePatchIsReadAndTheOthersAreNamed()
    {
        ImportResult result = Import(Of(
            ("Cover", "visible", Data("Our tour")),
            ("Old", "hidden", Data(Header, "old,1/1,1")),
            ("Stage", "visible", Data(Header, "new,2/1,1")),
            ("Foyer", "visible", Data(Header, "other,3/1,1"))));

        Assert.Equal("gpio10: new 2/1-2/3", result.Plan().Addresses());
        result.Mentions("1:1: note", "'Stage' is read");
        result.Mentions("1:1: warning", "'Foyer'", "not read");
    }

    [Fact]
    public void ARowThatAFilterHidesIsStillRead()
    {
        ImportResult result = Import(Of(Header, "a,1/1,1", Row("b,2/1,1", "hidden='1'")));

        Assert.Equal(2, result.Plan().Outputs.Count);
        result.Mentions("3:2: warning", "hidden rows");
    }

    [Fact]
    public void AMergedCellIsForEachOfItsRows()
    {
        string data = Data("Port,Universe,Address,Pixels,Direction,Channels", "1,4,1,2,rev,GRB", ",,101,2", ",,,2");
        string merged = "<mergeCell ref='B2:B4'/><mergeCell ref='E2:E3'/><mergeCell ref='F2:F4'/>";

        Plan plan = Import(Of(("Patch", "visible", $"{data}<mergeCells>{merged}</mergeCells>"))).Plan();

        Assert.Equal("1: 4/1-4/6, 4/101-4/106, 4/107-4/112", plan.Addresses());
        Assert.Equal([true, true, false], plan.Outputs[0].Segments.Select(segment => segment.Layout.Reverse));
        Assert.All(plan.Outputs[0].Segments, segment => Assert.Equal("grb", segment.Layout.Channels));
    }

    [Theory]
    [InlineData("<c s='1'><v>46023</v></c>", "3:2: error", "'2026-01-01' is a date")]
    [InlineData("<c s='4'><v>0.0423611</v></c>", "3:2: error", "the time")]
    [InlineData("<c t='e'><f>Z9</f><v>#REF!</v></c>", "3:2: error", "#REF!")]
    [InlineData("<c r='B3'><f>B2+3</f><v/></c>", "1:1: error", "formula in cell B3")]
    public void AnAddressThatIsNoneIsNamedAsWhatItIs(string cell, string start, string part) =>
        Import(Of(Header, "a,1/1,1", $"b,{cell},1")).Mentions(start, part);

    [Theory]
    [InlineData("<row r='2000000000'><c><v>1</v></c></row>", "blank ones included")]
    [InlineData("<row><c r='XFD3'><v>1</v></c></row>", "256 columns")]
    public void AFarCellCostsNothing(string row, string limit) =>
        Import(Of(Header, "a,1/1,1", row)).Mentions("1:1: error", limit);

    [Fact]
    public void TheLimitsHoldOnceItIsUnpacked()
    {
        string wordy = $"{new string('x', 30_000)},1/1,1";
        PatchFile blank = Of(("Patch", "visible", Data(Header, "a,1/1,1") + new string(' ', 17 << 20)));

        Import(Of([Header, .. Enumerable.Repeat(wordy, 40)])).Mentions("1:1: error", "1 MB of text");
        Import(Of(Header, new string('x', 40_000))).Mentions("1:1: error", "32767 characters");
        Import(blank).Mentions("1:1: error", "16 MB");

        // The first entry of the zip's directory now claims to be small.
        int entry = blank.Content.AsSpan().IndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteInt32LittleEndian(blank.Content.AsSpan(entry + 24), 1000);
        Import(blank).Mentions("1:1: error", "damaged");
    }

    [Fact]
    public void AWorkbookWithNoPatchSaysSo() =>
        Import(Of("Crew,Call", "Ann; Bo,9")).Mentions("1:1: error", "no header");

    [Fact]
    public void OtherOfficeFilesAreToldApart()
    {
        Import(Zip([("content.xml", "<a/>")])).Mentions("1:1: error", "no .xlsx workbook");
        Import(new PatchFile("a.xls", [0xD0, 0xCF, 0x11, 0xE0, 0])).Mentions("1:1: error", ".xls workbook");
        Patches.Load(Of(Header) with { Name = "rig.csv" }).Says("1:1: error", "pixelbridge import");
    }

    [Fact]
    public void AWorkbookThatIsCutShortIsRefused()
    {
        byte[] whole = Of(Header, "a,1/1,1").Content;
        for (int length = 4; length < whole.Length; length += 37)
            Import(new PatchFile("rig.xlsx", whole[..length])).Mentions("1:1: error", "damaged");
    }
}
