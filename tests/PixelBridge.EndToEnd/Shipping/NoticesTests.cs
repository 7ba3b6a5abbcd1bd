using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace PixelBridge.EndToEnd.Shipping;

public class NoticesTests
{
    private static readonly string Notices = File.ReadAllText(Repository.PathOf("packaging/NOTICES.txt"));

    [Fact]
    public void TheyCreditArtNetAsItsLicenceAsks() => Assert.Contains("Art-Net™ Designed by and Copyright Artistic Licence", Notices);

    [Fact]
    public void TheyNameEveryPackageInTheProgramAndEachIsUnderTheLicenceThatTheyQuote()
    {
        JsonNode assets = JsonNode.Parse(File.ReadAllText(Repository.PathOf("src/PixelBridge/obj/project.assets.json")))!;
        string[] shipped =
        [
            .. assets["targets"]!["net10.0"]!.AsObject()
                .Where(library => (string?)library.Value!["type"] == "package" && library.Value["runtime"] is not null)
                .Select(library => library.Key),
        ];

        Assert.NotEmpty(shipped);
        Assert.All(shipped, package =>
        {
            string nuspec = assets["packageFolders"]!.AsObject()
                .Select(root => Path.Combine(root.Key, $"{package}/{package.Split('/')[0]}.nuspec".ToLowerInvariant())).First(File.Exists);
            string Field(string name) => XDocument.Load(nuspec).Descendants().First(element => element.Name.LocalName == name).Value;

            // One package has a sentence there, and its copyright line only in its repository.
            bool isCopyright = Field("copyright").Contains('©') || Field("copyright").Contains("(c)", StringComparison.Ordinal);
            Assert.Contains($"\n{Field("id")}\n  {(isCopyright ? Field("copyright") : "Copyright")}", Notices);
            Assert.Equal("MIT", Field("license"));
        });
    }
}
