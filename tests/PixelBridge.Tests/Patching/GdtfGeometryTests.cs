using System.Globalization;
using System.Xml.Linq;
using PixelBridge.Patching.Export;
using static PixelBridge.Tests.Patching.Exports;

namespace PixelBridge.Tests.Patching;

public class GdtfGeometryTests
{
    // Beams shine down, but columns run along X and rows against Y, so a picture is the right way round from above.
    [Theory]
    [InlineData("matrix: 3x2")]
    [InlineData("pixels: 6, effects: on")]
    public void TheBodyHidesNoPixelFromAboveOrBelow(string keys)
    {
        ExportResult export = Export(ExportFormat.Gdtf, $"gpio: 10, chip: sk6812, address: 1/1, {keys}");
        XElement type = Parse(Unzip(Assert.Single(export.Files).Content)["description.xml"]);
        var heights = type.Descendants("Model").ToDictionary(it => Text(it, "Name"), it => Number(Text(it, "Height")));
        XElement[] pixels = [.. type.Descendants("Geometry").Single().Elements()];

        Assert.NotEmpty(pixels);
        foreach (XElement pixel in pixels)
        {
            double z = Number(Text(pixel, "Position").Split('}')[2].Split(',')[3]);
            Assert.True(heights["Pixel"] / 2 - Math.Abs(z) > heights["Body"] / 2, Text(pixel, "Name"));
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
