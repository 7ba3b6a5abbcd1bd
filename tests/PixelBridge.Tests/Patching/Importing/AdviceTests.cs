using System.IO.Compression;
using PixelBridge.Dmx;
using PixelBridge.Patching;
using PixelBridge.Patching.Import;
using static PixelBridge.Tests.Patching.Importing.Imports;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching.Importing;

public class AdviceTests
{
    private static string Networks => Sample("xlights_networks.xml");

    private static string Models => Sample("xlights_rgbeffects.xml");

    [Fact]
    public void ThePageOpensToTheNetworkOnceItsLineIsNoComment()
    {
        string yaml = Import(Networks, Models).Yaml!;
        Assert.Equal("127.0.0.1:8080", $"{Yaml(yaml).Loaded().Web}");
        Assert.Equal("0.0.0.0:8080", $"{Yaml(yaml.Replace("# web:", "web:")).Loaded().Web}");
    }

    [Fact]
    public void ArtNetIsSaidToBeOff() =>
        Assert.DoesNotContain(Protocol.ArtNet, Import(Networks, Models).Lists("Art-Net is off").Plan().Input.Protocols);

    [Theory]
    [InlineData("Bar 1", "bar_1", "Bar-1 bar-1-2")]
    [InlineData("Bühne", "Garage.Left", "Buhne Garage-Left")]
    [InlineData("屋根", "(F4 v2.5)", "controller F4-v2-5")]
    public void ControllersGetNamesThatHostsCanHave(string first, string second, string nodes)
    {
        string Renamed(string text) => text.Replace("roof", first).Replace("lawn", second);
        ImportResult result = Import(Renamed(Networks), Renamed(Models)).Lists($"controller '{first}' is the node");
        Assert.Equal(nodes, string.Join(' ', result.Plan().Outputs.Select(output => output.Node).Distinct()));
    }

    [Fact]
    public void FilesOfTwoShowsGiveOneError() => Import("<Networks/>", Models).IsRefused("may not belong together");

    [Fact]
    public void BothFilesMayBeNamed()
    {
        string[] paths = ["xlights_networks.xml", "xlights_rgbeffects.xml"];
        Assert.Equal(3, Importer.Import(paths, path => File(path, Sample(path))).Plan().Outputs.Count);
    }

    [Fact]
    public void ASequenceBelongsUnderShows()
    {
        var sequence = new PatchFile("carol.fseq", [.. "PSEQ"u8, 32, 0, 0, 2]);
        Importer.Import([sequence]).IsRefused("under Shows");
        Load(sequence).Says("1:1: error: this is a sequence");
    }

    [Fact]
    public void AZippedShowIsToBeUnzipped()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create)) zip.CreateEntry("home/xlights_networks.xml");
        Importer.Import([new PatchFile("home.zip", bytes.ToArray())]).IsRefused("unzip it");
    }

    [Fact]
    public void OnlyABackupHasOutputProcessors() => Import(Sample("co-pixelStrings.json")).Lists("output processors");
}
