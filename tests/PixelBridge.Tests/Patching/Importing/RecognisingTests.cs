using System.IO.Compression;
using System.Text;
using PixelBridge.Patching;
using PixelBridge.Patching.Import;
using PixelBridge.Pixels.Boards;
using static PixelBridge.Tests.Patching.Importing.Imports;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching.Importing;

public class RecognisingTests
{
    private const string Wled = """{"rev": [1, 0], "hw": {"led": {"ins": [{"len": 8}]}}}""";

    [Theory]
    [InlineData("patch.yaml", Wled, "WLED's file")]
    [InlineData("rig.csv", "// mine\n" + Wled, "WLED's file")]
    [InlineData("a.json", """{"channelOutputs": {"pixel_strings": []}}""", "Falcon Player's file")]
    [InlineData("a.json", """{"channelInputs": []}""", "Falcon Player's file")]
    [InlineData("patch.yaml", "<?xml version='1.0'?>\n<xrgb><models><model na", "a file of an xLights show")]
    [InlineData("a.xml", "<Networks/>", "a file of an xLights show")]
    [InlineData("rig.txt", "gpio\tchip\taddress\tpixels\n10\tsk6812\t1/1\t5\n", "a sheet")]
    public void LoadingAnotherKindOfFileGivesOneErrorThatPointsToImport(string name, string text, string kind) =>
        Load(File(name, text)).Says($"1:1: error: this is {kind}; use 'pixelbridge import'");

    [Fact]
    public void SoDoesAShowFolder() => PatchLoader
        .Load(Repository.PathOf("tests/PixelBridge.Tests/Patching/Samples"), new Target(Board.Any))
        .Says("1:1: error: this is an xLights show folder; use 'pixelbridge import'");

    [Fact]
    public void SoDoesAWorkbook()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create)) zip.CreateEntry("xl/workbook.xml");
        var workbook = new PatchFile("rig.csv", bytes.ToArray());
        Load(workbook).Says("1:1: error: this is a workbook; use 'pixelbridge import'");
    }

    [Theory]
    [InlineData("patch.yaml", """{"outputs": [{"gpio": 10, "chip": "sk6812", "address": "1/1", "pixels": 4}]}""")]
    [InlineData("rig.csv", "<xrgb>\ngpio,chip,address,pixels\n10,sk6812,1/1,4\n")]
    public void APatchThatOnlyLooksLikeAnotherKindRuns(string name, string text) =>
        Assert.Equal("gpio10: 1/1-1/12", Load(File(name, text)).Loaded().Addresses());

    [Theory]
    [InlineData("[Draft] Foyer")]
    [InlineData("<b>Foyer</b>")]
    public void ASheetsTitleDoesNotMakeItJsonOrXml(string title) =>
        Assert.Single(Import($"{title}\ngpio,chip,address,pixels\n10,sk6812,1/1,4\n").Plan().Outputs);

    [Fact]
    public void FilesMustBelongTogetherAndBeComplete()
    {
        Import(Wled, Wled).IsRefused("do not belong together");
        Import(Wled, Sample("co-pixelStrings.json")).IsRefused("do not belong together");
        Import(Sample("xlights_networks.xml")).IsRefused("xlights_rgbeffects.xml is missing");
        Import(Sample("ci-universes.json")).IsRefused("co-pixelStrings.json is missing");
        Import(Outputs(Strip)).IsRefused("a PixelBridge patch already");
        Import("<?xml version='1.0'?><keybindings/>").IsRefused("not settings that can be imported");
        Assert.Single(Import("""{"0": {}}""", Wled).Lists("passed over").Plan().Outputs);
    }

    [Theory]
    [InlineData("utf-16")]
    [InlineData("utf-8")]
    [InlineData("iso-8859-1")]
    public void XmlIsReadInTheEncodingThatItHas(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] layout = encoding.GetBytes(Sample("xlights_rgbeffects.xml").Replace("Gutter", "Tür"));
        PatchFile[] files = [File("a", Sample("xlights_networks.xml")), new("b", [.. encoding.Preamble, .. layout])];
        Assert.Equal("Tür", Importer.Import(files).Plan().Outputs[0].Segments[0].Name);
    }
}
