namespace PixelBridge.EndToEnd.Page;

public sealed class SupplyTests(Chromium chromium) : PageTest(chromium)
{
    private const string Patch = """
        supplies: [{ name: left, amps: 5 }, { name: psu, amps: 9 }]
        outputs:
          - { gpio: 4, chip: sk6812, address: 1/1, pixels: 1, supply: Left }
          - { gpio: 5, chip: sk6812, address: 2/1, pixels: 1, supply: psu }
          - { gpio: 6, chip: sk6812, address: 3/1, pixels: 1, supply: left }

        """;

    private const string Sheet = """
        gpio,chip,address,pixels,supply,supply_amps
        4,sk6812,1/1,1,Left,5
        5,sk6812,2/1,1,psu,9
        6,sk6812,3/1,1,left,

        """;

    [Theory]
    [InlineData("patch.yaml", Patch)]
    [InlineData("patch.csv", Sheet)]
    public async Task ARenamedSupplyKeepsItsOutputsAndTakesNoOthersOnTheWay(string file, string text)
    {
        string path = Folder.Write(file, text);
        await Start(Patch, adjust: options => options with { PatchPath = path });
        await OpenUnlocked("Patch");
        await Field("/supplies/0/name").ClearAsync();
        await Field("/supplies/0/name").PressSequentiallyAsync("psu 2");
        await Save();

        var supplies = Daemon.Read(show => show.NodePlan.Outputs).Select(output => output.Supply!);
        Assert.Equal([("psu 2", 5), ("psu", 9), ("psu 2", 5)], supplies.Select(each => (each.Name, (int)each.Amps)));
    }
}
