using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using PixelBridge.Patching.Export;
using static PixelBridge.Tests.Patching.Exports;

namespace PixelBridge.Tests.Patching;

public partial class MatrixExportTests
{
    private const string Strip = "gpio: 10, chip: sk6812, address: 1/1";

    private static readonly string[] FourPanels =
        [Panel(4, 17, 9), Panel(5, 1, 1), Panel(6, 17, 1) + ", matrix_start: bottom-right", Panel(7, 1, 9)];

    [Theory]
    [InlineData("matrix: 20x19")]
    [InlineData("matrix: 20x19, matrix_start: bottom-right, matrix_wiring: snake-columns, skip_after: 3")]
    [InlineData("pixels: 380, zigzag: 20")]
    public void AMatrixIsOnePictureInASceneHoweverItIsWired(string keys) =>
        Assert.Equal(Picture(20, 19), CellsOf(Export(ExportFormat.Mvr, $"{Strip}, {keys}")));

    [Fact]
    public void PanelsAreTheirPictureWithEachChannelOnce() =>
        Assert.Equal(Picture(32, 16), CellsOf(Export(ExportFormat.Mvr, FourPanels)));

    [Fact]
    public void UniversesThatNoPanelShowsAreLeftOut()
    {
        const string Corner = $"{Strip}, matrix: 2x2, picture: 170x100, picture_at: [5, 7]";
        Assert.Equal(["7/1", "8/1"], Export(ExportFormat.Gdtf, Corner).Fixtures.Select(it => $"{it.Address}"));
    }

    // A universe has 170 cells: five rows of 32, and 10 more.
    [Fact]
    public void ForQlcTheEndOfARowIsAFixtureSoThatTheRowsAfterItAreAMatrix()
    {
        ExportResult export = Export(ExportFormat.Qxf, FourPanels);
        XNamespace qlc = "http://www.qlcplus.org/FixtureDefinition";
        IEnumerable<XElement> definitions = export.Files.Select(file => Parse(file.Content));
        var types = definitions.ToDictionary(it => it.Element(qlc + "Model")!.Value);
        string Describe(DeskFixture fixture)
        {
            XElement type = types[fixture.TypeName];
            XElement layout = type.Descendants(qlc + "Layout").Single();
            int heads = type.Descendants(qlc + "Head").Count();
            return $"{fixture.Address} {heads} in {Text(layout, "Width")}x{Text(layout, "Height")}";
        }

        Assert.Equal(
            "1/1 170 in 32x6, 2/1 22 in 22x1, 2/67 148 in 32x5, 3/1 12 in 12x1, 3/37 158 in 32x5, 4/1 2 in 2x1",
            string.Join(", ", export.Fixtures.Select(Describe)));
    }

    [Theory]
    [InlineData("pixels: 6, rotate: 2, skip_after: 2, order: rgb", "pixels: 6")]
    [InlineData("matrix: 3x2, group: 6", "pixels: 1")]
    [InlineData("matrix: 3x2, picture: 6x6, effects: on", "pixels: 6, effects: on")]
    public void KeysThatAConsoleDoesNotSeeChangeNothing(string keys, string plain)
    {
        static byte[] Scene(string segment) =>
            Export(ExportFormat.Mvr, $"gpio: 10, chip: sk6812, segments: [{{address: 1/1, {segment}}}]")
                .Files[0].Content;
        Assert.Equal(Scene(plain), Scene(keys));
    }

    private static string Panel(int gpio, int column, int row) =>
        $"gpio: {gpio}, chip: sk6812, address: 1/1, matrix: 16x8, picture: 32x16, picture_at: [{column}, {row}]";

    // Rows from the top left, 170 cells to a universe.
    private static IEnumerable<(int Address, int Column, int Row)> Picture(int columns, int rows) =>
        Enumerable.Range(0, columns * rows)
            .Select(cell => (cell / 170 * 512 + cell % 170 * 3 + 1, cell % columns, cell / columns));

    // Each cell's first address, and its place from the first cell at 60 to the metre.
    private static IEnumerable<(int Address, int Column, int Row)> CellsOf(ExportResult export)
    {
        var files = Unzip(export.Files[0].Content);
        (int Address, double X, double Y)[] cells =
        [
            .. from fixture in Parse(files["GeneralSceneDescription.xml"]).Descendants("Fixture")
               let type = Parse(Unzip(files[fixture.Element("GDTFSpec")!.Value])["description.xml"])
               let millimetres = Numbers(fixture.Element("Matrix")!.Value)
               from cell in type.Descendants("GeometryReference")
               let metres = Numbers(Text(cell, "Position"))
               let offset = (int)cell.Element("Break")!.Attribute("DMXOffset")!
               let address = (int)fixture.Descendants("Address").Single() + offset - 1
               select (address, millimetres[9] / 1000 + metres[3], millimetres[10] / 1000 + metres[7]),
        ];
        static int Steps(double metres) => (int)Math.Round(metres * 60);
        return cells.Select(cell => (cell.Address, Steps(cell.X - cells[0].X), Steps(cells[0].Y - cell.Y)));
    }

    private static double[] Numbers(string matrix) =>
        [.. Number().Matches(matrix).Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture))];

    [GeneratedRegex("[-0-9.]+")]
    private static partial Regex Number();
}
