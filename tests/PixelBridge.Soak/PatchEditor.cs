namespace PixelBridge.Soak;

/// <summary>Edits the patch every few seconds, in each of the ways there are by turns.</summary>
/// <param name="rdm">A desk that has a turn too.</param>
internal sealed class PatchEditor(
    TestNetwork network, NodeProcess node, WebClients web, Wiring[] outputs, RdmTraffic? rdm = null)
{
    private const string Route = "api/v1/patch";

    private readonly Way[] _ways = [.. Enum.GetValues<Way>().Where(way => way != Way.Rdm || rdm is not null)];
    private readonly List<string> _notStored = [];
    private int _round;
    private int _goodEdits;
    private int _badEdits;

    // A form and a desk change the patch that is there, so neither follows the mistake.
    private enum Way { File, Form, Rdm, Text, Mistake, HangUp }

    /// <summary>Edits that gave the node a new name.</summary>
    public int Renames { get; private set; }

    public void Start() => web.Repeat(TimeSpan.FromSeconds(3), () => Edit(_round++));

    /// <summary>The last edit may have been cut short.</summary>
    public void Judge(NodeReport report)
    {
        Verdicts.Judge(
            report.Reloads >= _goodEdits - 1 && report.Rejections >= _badEdits - 1,
            $"{report.Reloads} reloads for {_goodEdits} good edits, " +
            $"{report.Rejections} rejections for {_badEdits} bad");
        Verdicts.JudgeNone(_notStored, "edits by the form or a desk did not reach the file");
    }

    private async Task Edit(int round)
    {
        // The spare strip joins and leaves the device of the others, which must not blink for it.
        var spare = new Wiring(Wiring.SpareGpio, First: 1, Count: 1);
        Wiring[] wired = round % 7 % 2 == 0 ? [.. outputs, spare] : outputs;
        string name = $"Edit {round}";
        string patch = Wiring.Patch(wired, name);
        Way way = _ways[round % _ways.Length];
        switch (way)
        {
            case Way.File:
                network.WritePatch(patch);
                break;
            case Way.Form:
                await Save(HttpMethod.Patch, FormEdits(name));
                await ExpectInFile(name);
                break;
            case Way.Rdm:
                await ExpectInFile(await rdm!.Change(round));
                break;
            case Way.Text:
                await Save(HttpMethod.Put, patch);
                break;
            case Way.Mistake:
                network.WritePatch(patch.Replace("pixels:", "pixles:", StringComparison.Ordinal));
                _badEdits++;
                return;
            default:
                network.WritePatch(patch);
                Libc.SendHangUp(node.Id);
                break;
        }
        _goodEdits++;
        if (way != Way.Rdm) Renames++;
    }

    // The second changes an output that is being judged, in a way that must not show.
    private static string FormEdits(string name) => $$"""
        [
          {"op": "replace", "path": "/name", "value": "{{name}}"},
          {"op": "add", "path": "/outputs/0/loss_delay", "value": "1s"}
        ]
        """;

    private async Task Save(HttpMethod method, string text)
    {
        using HttpResponseMessage current = await web.Http.GetAsync(Route);
        current.EnsureSuccessStatusCode();
        using var body = new StringContent(text);
        await web.Change(method, Route, body, current.Headers.ETag);
    }

    // A desk's change is saved within five seconds.
    private async Task ExpectInFile(string text)
    {
        TimeSpan end = Clock.Now + TimeSpan.FromSeconds(6);
        while (Clock.Now < end)
        {
            if ((await File.ReadAllTextAsync(network.PatchPath)).Contains(text, StringComparison.Ordinal)) return;
            await Task.Delay(100, web.Stopping);
        }
        _notStored.Add(text);
    }
}
