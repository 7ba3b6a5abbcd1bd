using static Microsoft.Playwright.Assertions;

namespace PixelBridge.EndToEnd.Page;

public sealed class SegmentOrderTests(Chromium chromium) : PageTest(chromium)
{
    [Theory]
    [InlineData("", "What colour are pixels 2–2 now?", "010203060405")]
    [InlineData(", order: rgb", "What colour is the real strip now?", "030102060405")]
    public async Task FindOrderMendsThePixelsThatItAskedAbout(string second, string question, string wire)
    {
        string segments = $"{{ address: 1/1, pixels: 1, order: rgb }}, {{ pixels: 1{second} }}";
        await Start($"outputs:\n  - {{ gpio: 10, chip: sk6812, segments: [{segments}] }}\n");
        Send([1, 2, 3, 4, 5, 6]);
        await OpenUnlocked();
        await Button("Test gpio10").ClickAsync();
        await Button("Find order").ClickAsync();
        foreach (var (index, seen) in ((string[])["Blue", "Red", "Green"]).Index())
        {
            await Expect(Page.Locator("#search")).ToContainTextAsync($"Step {index + 1} of 3. {question}");
            await Button(seen).ClickAsync();
        }
        await Button("Apply").ClickAsync();
        Daemon.WaitUntilShowing(wire);
    }
}
