using System.Xml.Linq;
using PixelBridge.Patching.Export;
using static PixelBridge.Tests.Patching.Exports;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

public class ExportNameTests
{
    [Theory]
    [InlineData("node: Wall-A, name: 1", "Wall TL", "node: Wall-B, name: 1", "Wall TR", "Wall picture")]
    [InlineData("node: left", "top", "node: right", "tower", "4x2 picture")]
    [InlineData("node: left, name: screen", "a", "node: right, name: screen", "b", "screen picture")]
    [InlineData("node: foyer, name: 1", "Sign L", "node: foyer, name: 2", "Sign R", "foyer Sign picture")]
    public void APictureIsNamedForTheWhole(string left, string leftName, string right, string rightName, string name)
    {
        string patch = Outputs(Panel(4, left, leftName, "1/1", 1), Panel(5, right, rightName, "1/1", 3));
        Assert.Equal([name], NamesIn(patch));
    }

    [Fact]
    public void PicturesOfOneNameAreToldApart()
    {
        string patch = Outputs(Enumerable.Range(0, 4)
            .Select(n => Panel(4, $"node: n{n}", $"p{n}", $"{n / 2 + 1}/1", n % 2 * 2 + 1)));
        Assert.Equal(["4x2 picture", "4x2 picture at 2/1"], NamesIn(patch));
    }

    [Fact]
    public void AnEffectsColoursAreToldFromItsDimmer()
    {
        const string Keys = "gpio: 10, chip: sk6812-wwa, address: 1/1, pixels: 4, channels: it, effects: on";
        XElement definition = Parse(Export(ExportFormat.Qxf, Keys).Files.Single().Content);
        IEnumerable<XElement> slots = definition.Elements().Single(it => it.Name.LocalName == "Mode").Elements();

        Assert.Equal(
            ["Colour 1 intensity", "Colour 1 temperature", "Colour 2 intensity", "Colour 2 temperature"],
            slots.Skip(6).Take(4).Select(slot => slot.Value));
    }

    private static string Panel(int gpio, string keys, string name, string address, int column) =>
        $"gpio: {gpio}, chip: sk6812, {keys}, " +
        $"segments: [{{name: {name}, address: {address}, matrix: 2x2, picture: 4x2, picture_at: [{column}, 1]}}]";

    private static IEnumerable<string> NamesIn(string patch) =>
        DeskFixture.Of(Yaml(patch).Clean(), startRows: false).Select(fixture => fixture.Name);
}
