using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PixelBridge.EndToEnd.Page;

public sealed class MatrixTests(Chromium chromium) : PageTest(chromium)
{
    // For each cell of a picture of 4x2, in rows: which of red, green and blue is brightest in its middle.
    private const string Brightest = """
        canvas => [0, 1].flatMap(row => [0, 1, 2, 3].map(column => {
          const [x, y] = [column, row].map(at => (at + 0.5) * canvas.width / 4);
          const colour = [...canvas.getContext("2d").getImageData(x, y, 1, 1).data.slice(0, 3)];
          return "rgb"[colour.indexOf(Math.max(...colour))];
        })).join("")
        """;

    [Fact]
    public async Task PanelsAreDrawnAsTheConsoleSentThemHoweverTheyAreWired()
    {
        const string Sent = "rggbbrrg";
        await Start("""
            outputs:
              - gpio: 10
                chip: sk6812
                segments:
                  - { address: 1/1, matrix: 2x2, picture: 4x2, picture_at: [3, 1], matrix_start: bottom-right }
                  - { matrix: 2x2, picture: 4x2, matrix_wiring: snake-columns, order: bgr }
            """);
        Send([.. Sent.SelectMany(cell => "rgb".Select(die => (byte)(die == cell ? 255 : 0)))]);
        await Page.SetViewportSizeAsync(390, 800);
        await Page.GotoAsync($"{Daemon.Address}");

        ILocator canvas = Page.Locator("#pictures canvas");
        await Expect(canvas).ToBeVisibleAsync();
        Eventually.Equal(Sent, () => Task.Run(() => canvas.EvaluateAsync<string>(Brightest)).Result);
        await IsUsable(390);
    }

    [Fact]
    public async Task TheFormTurnsAStripIntoPanelsOfOnePicture()
    {
        await Start("outputs:\n  - { gpio: 10, chip: sk6812, order: rgb, address: 1/1, pixels: 200 }\n");
        await OpenUnlocked("Patch");
        await Button("More").ClickAsync();
        await Field("/outputs/0/matrix").FillAsync("4x4");
        await Field("/outputs/0/picture").FillAsync("4x12");
        await Field("/outputs/0/picture_at").FillAsync("1, 5");
        await Field("/outputs/0/matrix_start").SelectOptionAsync("top-right");
        await Button("Split into segments").ClickAsync();
        await Button("More", Page.Locator(".part").Last).ClickAsync();
        await Field("/outputs/0/segments/1/order").SelectOptionAsync("bgr");
        await Save();

        var output = Daemon.Read(show => show.NodePlan.Outputs[0]);
        IEnumerable<string> panels =
            from segment in output.Map.Segments
            let matrix = segment.Layout.Matrix!
            select $"{matrix.Size} {matrix.Start} {matrix.At.Row} {output.Map.OrderOf(segment)}";
        Assert.Equal(["4x4 TopRight 4 rgb", "4x4 TopRight 8 bgr"], panels);
        Assert.Equal(output.Segments[0].Picture, output.Segments[1].Picture);
    }
}
