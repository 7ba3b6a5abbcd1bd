using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace PixelBridge.EndToEnd.Shipping;

public class NoticesTests
{
    private static readonly string Notices = File.ReadAllText(Repository.PathOf("packaging/NOTICES.txt"));

    [Fact]
    public void TheyCreditArtNetAsItsLicenceAsks()
    {
        Assert.Contains("Art-Net™ Designed by and Copyright Artistic Licence", Notices);
    }

    [Fact]
    public void TheyNameEveryPackageInTheProgramAndEachIsUnderTheLicenceThatTheyQuote()
    {
        string assetsPath = Repository.PathOf("src/PixelBridge/obj/project.assets.json");
        JsonNode assets = JsonNode.Parse(File.ReadAllText(assetsPath))!;
        string[] shipped =
        [
            .. assets["targets"]!["net10.0"]!.AsObject()
                .Where(library => (string?)library.Value!["type"] == "package" && library.Value["runtime"] is not null)
                .Select(library => library.Key),
        ];

        Assert.NotEmpty(shipped);
        Assert.All(shipped, package =>
        {
            string relative = $"{package}/{package.Split('/')[0]}.nuspec".ToLowerInvariant();
            JsonObject roots = assets["packageFolders"]!.AsObject();
            string path = roots.Select(root => Path.Combine(root.Key, relative)).First(File.Exists);
            XDocument nuspec = XDocument.Load(path);
            string Field(string name) =>
                nuspec.Descendants().FirstOrDefault(element => element.Name.LocalName == name)?.Value ?? "";

            // Some packages have a sentence or nothing there, and their copyright line only in their repository.
            string copyright = Field("copyright");
            bool isCopyright = copyright.Contains('©') || copyright.Contains("(c)", StringComparison.Ordinal);
            Assert.Contains($"\n{Field("id")}\n  {(isCopyright ? copyright : "Copyright")}", Notices);
            Assert.Equal(Field("id") == "Markdig" ? "BSD-2-Clause" : "MIT", Field("license"));
        });
    }
}
