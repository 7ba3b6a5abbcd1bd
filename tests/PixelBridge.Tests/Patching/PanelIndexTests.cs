using PixelBridge.Patching.Compiling;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Tests.Patching;

public class PanelIndexTests
{
    [Fact]
    public void FindsTheFirstPanelThatSharesACell()
    {
        var random = new Random(16);
        var size = new GridSize(200, 200);
        var index = new PanelIndex();
        var firstAt = new Dictionary<(int Universe, int Cell), int?>();
        for (int number = 0; number < 300; number++)
        {
            int universe = random.Next(1, 4);
            var picture = new PicturePlan(size, new Address(universe, 1), new Address(300, 1), size.Count * 3);
            var panel = new MatrixLayout(new GridSize(random.Next(1, 34), random.Next(1, 34)))
            {
                Picture = size,
                At = new GridPlace(random.Next(160), random.Next(160)),
            };
            int[] cells = [.. Enumerable.Range(0, panel.Size.Count).Select(panel.PictureCellOf)];

            int? first = cells.Min(cell => firstAt.GetValueOrDefault((universe, cell)));
            Assert.Equal(first, index.FirstOver(picture, panel));

            index.Add(picture, panel);
            foreach (int cell in cells) firstAt.TryAdd((universe, cell), number);
        }
    }
}
