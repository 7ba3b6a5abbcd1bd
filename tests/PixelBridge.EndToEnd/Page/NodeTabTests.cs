using System.Collections.Concurrent;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PixelBridge.EndToEnd.Page;

/// <summary>What the buttons that need root ask for. The answers are made here, so no machine is changed.</summary>
public sealed class NodeTabTests(Chromium chromium) : PageTest(chromium)
{
    private const string Patch = "outputs:\n  - {gpio: 10, chip: sk6812, address: 1/1, pixels: 1}\n";

    private const string Doctor =
        """{"findings": [], "remedies": [], "can_mend": false, "needs_reboot": false, "may_change": true}""";

    private const string Network = """
        {"may_change": true, "why_not": null, "host_name": "truss1", "pending": null, "interfaces": [
          {"name": "eth0", "mac": "", "method": "dhcp", "address": null, "gateway": null, "addresses": ["10.0.0.7/8"]}]}
        """;

    private readonly ConcurrentQueue<string> _changes = [];

    private async Task Answer(string path, string reading, int status)
    {
        await Page.RouteAsync($"**/api/v1/{path}", route =>
        {
            IRequest request = route.Request;
            if (request.Method == "GET") return route.FulfillAsync(new() { Body = reading });
            _changes.Enqueue($"{request.Method} {path} {request.PostData}".Trim());
            return route.FulfillAsync(new() { Status = status, Body = """{"error": null}""" });
        });
    }

    [Fact]
    public async Task RenameReaddressAndRebootAskFirstAndSayWhereThePageGoes()
    {
        await Start(Patch);
        await Answer("nodes", "[]", 200);
        await Answer("doctor", Doctor, 200);
        await Answer("network", Network, 202);
        await Answer("reboot", "", 202);
        await OpenUnlocked("Node");

        await Button("Rename").ClickAsync();
        await Field("name").FillAsync("truss2");
        await Button("Rename", Dialog).ClickAsync();
        await Says($"Open http://truss2.local:{Daemon.Address!.Port}/");

        await Button("Change eth0").ClickAsync();
        await Expect(Field("address")).ToHaveValueAsync("10.0.0.7");
        await Field("address").FillAsync("10.0.0.8");
        await Button("Use this address").ClickAsync();
        await Says($"Open http://10.0.0.8:{Daemon.Address.Port}/");

        await Button("Reboot").ClickAsync();
        await Button("Cancel", Dialog).ClickAsync();
        await Button("Reboot").ClickAsync();
        await Button("Reboot", Dialog).ClickAsync();
        await Says("Rebooting");

        string[] expected =
        [
            """PUT network {"host_name":"truss2"}""",
            """PUT network {"interface":"eth0","method":"fixed","address":"10.0.0.8/8","gateway":null}""",
            "POST reboot",
        ];
        Assert.Equal(expected, _changes);
    }
}
