using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Model;

namespace PixelBridge.EndToEnd.RealKernel;

[Collection(Collections.Heavy)]
public class DpiTests
{
    private const int Strips = 24;
    private const int Lit = 100;

    private static readonly byte[] LitLevels = [.. Enumerable.Range(1, 255).Select(level => (byte)level)];
    private static readonly byte[] Levels = new Random(1).GetItems(LitLevels, 510);

    [Fact]
    public async Task TwentyFourStripsAreDrawnReloadedAndLeftLowOnARealKernelWithoutRoot()
    {
        var patches = new Dictionary<string, string> { ["short.yaml"] = Patch(Lit), ["long.yaml"] = Patch(800) };
        using var guest = new Guest("drm_kms_helper.fbdev_emulation=0", patches);
        await guest.BootAsync();
        await guest.RunAsync("cd /tmp; cp /short.yaml patch.yaml");
        await guest.RunAsync("run='pixelbridge run patch.yaml --interface lo --web off --state /tmp'");
        await guest.RunAsync("$run > log 2>&1 & daemon=$!");
        string levels = string.Join(',', Levels);
        await guest.RunAsync($"pixelbridge send --seconds 600 --fps 5 1/1 {levels} > send.log 2>&1 &");
        await ExpectAsync(guest, pixels: Lit, lines: 65);

        await guest.RunAsync("cp /long.yaml next; mv next patch.yaml; kill -HUP $daemon");
        await ExpectAsync(guest, pixels: 800, lines: 485);

        string second = await guest.RunAsync("$run 2>&1; echo exit $?");
        Assert.Contains("Another program holds /dev/dri/card0", second);
        Assert.Contains("exit 78", second);

        Assert.Contains("exit 0", await guest.RunAsync("kill $daemon; wait $daemon; echo exit $?"));

        // Without the kernel argument the text console would be back, in a mode of its own.
        Screen last = await guest.ScreenAsync();
        Assert.Equal((1920, 485, true), (last.Width, last.Lines, last.IsBlack));
    }

    // Each strip ends in 100 pixels from another place in the one universe.
    private static string Patch(int pixels)
    {
        string Output(int strip) => $"""
              - gpio: {4 + strip}
                chip: sk6812
                driver: dpi
                device: /dev/dri/card0
                address: 1/{1 + 7 * strip}
                pixels: {Lit}
                skip: {pixels - Lit}

            """;
        return "outputs:\n" + string.Concat(Enumerable.Range(0, Strips).Select(Output));
    }

    private static byte[] WireBytes(int strip, int pixels) =>
    [
        .. new byte[(pixels - Lit) * 3],
        .. Levels.Skip(7 * strip).Take(Lit * 3).Chunk(3).SelectMany(rgb => new[] { rgb[1], rgb[0], rgb[2] }),
    ];

    private static async Task ExpectAsync(Guest guest, int pixels, int lines)
    {
        bool IsLit(Screen shown) => shown.Lines == lines && Take(shown, 0, pixels).Showing.ContainsAnyExcept((byte)0);

        Screen screen = await guest.ScreenAsync();
        for (int tries = 0; !IsLit(screen); tries++)
        {
            if (tries == 120)
            {
                string logs = await guest.RunAsync("cat log send.log");
                Assert.Fail($"The strips stayed dark on {screen.Lines} lines:\n{logs}");
            }
            await Task.Delay(500, TestContext.Current.CancellationToken);
            screen = await guest.ScreenAsync();
        }

        Assert.Equal(1920, screen.Width);
        for (int strip = 0; strip < Strips; strip++)
        {
            StripModel model = Take(screen, strip, pixels);
            Assert.Null(model.FirstFault);
            Assert.Equal(WireBytes(strip, pixels), model.Showing);
        }
    }

    private static StripModel Take(Screen screen, int strip, int pixels)
    {
        var model = new StripModel(Chip.All.Single(chip => chip.Name == "sk6812"), pixels * 3);
        screen.ScanOut(4 + strip, model);
        return model;
    }
}
