using System.Net.Http.Headers;

namespace PixelBridge.Soak;

/// <summary>Edits the patch every few seconds, in each of the ways there are by turns.</summary>
internal sealed class PatchEditor(TestNetwork network, NodeProcess node, WebClients web, Wiring[] outputs)
{
    private const string Route = "api/v1/patch";

    private int _round;
    private int _goodEdits;
    private int _badEdits;

    public void Start() => web.Repeat(TimeSpan.FromSeconds(3), () => Edit(_round++));

    /// <summary>The last edit may have been cut short.</summary>
    public void Judge(NodeReport report) => Verdicts.Judge(
        report.Reloads >= _goodEdits - 1 && report.Rejections >= _badEdits - 1,
        $"{report.Reloads} reloads for {_goodEdits} good edits, {report.Rejections} rejections for {_badEdits} bad");

    private async Task Edit(int round)
    {
        // The spare strip joins and leaves the device of the others, which must not blink for it.
        var spare = new Wiring(Wiring.SpareGpio, First: 1, Count: 1);
        Wiring[] wired = round % 3 == 0 ? [.. outputs, spare] : outputs;
        string patch = Wiring.Patch(wired, $"Edit {round}");
        switch (round % 4)
        {
            case 0:
                network.WritePatch(patch);
                break;
            case 1:
                network.WritePatch(patch);
                Libc.SendHangUp(node.Id);
                break;
            case 2:
                await Save(patch);
                break;
            default:
                network.WritePatch(patch.Replace("pixels:", "pixles:", StringComparison.Ordinal));
                _badEdits++;
                return;
        }
        _goodEdits++;
    }

    private async Task Save(string patch)
    {
        using HttpResponseMessage current = await web.Http.GetAsync(Route);
        current.EnsureSuccessStatusCode();
        string? key = WatchedNode.StateOf(network.PatchPath, node.Name).ReadKey();
        using var request = new HttpRequestMessage(HttpMethod.Put, Route) { Content = new StringContent(patch) };
        request.Headers.IfMatch.Add(current.Headers.ETag!);
        request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", key);
        using HttpResponseMessage saved = await web.Http.SendAsync(request);
        saved.EnsureSuccessStatusCode();
    }
}
