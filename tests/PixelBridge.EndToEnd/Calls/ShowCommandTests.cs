using System.Text.RegularExpressions;

namespace PixelBridge.EndToEnd.Calls;

public sealed class ShowCommandTests : IDisposable
{
    private const string Patch = "outputs: [{gpio: 10, chip: sk6812, order: rgb, address: 1/1, pixels: 1}]\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task WhatWasRecordedIsListedAndPlayed()
    {
        await using TestDaemon daemon = await TestDaemon.Start(_folder, Patch);
        string[] where = ["--web", $"{daemon.Address}#key={daemon.Key}"];
        async Task Says(int code, string pattern, params string[] call)
        {
            var said = await Cli.Run([.. call, .. where]);
            Assert.Matches(pattern, said.Output + said.Error);
            Assert.Equal(code, said.Code);
        }

        byte level = 1;
        daemon.Console = frame => [Packets.Sacn(1, [level, 0, 0], sequence: frame)];
        daemon.WaitUntilShowing("010000");
        await Says(0, "no shows yet", "shows");
        await Says(0, @"Stored 'take one': 0:00\.2, \d+ kB", "record", "take one", "--seconds", "0.2");
        await Says(0, "Stored 'look': one look", "record", "look", "--still");
        await Says(0, @"look +still +1 kB +1\ntake one +0:00\.2 +1 kB +1\n", "shows");

        level = 2;
        daemon.WaitUntilShowing("020000");
        await Says(0, "Playing 'take one' until", "play", "take one", "--loop");
        daemon.WaitUntilShowing("010000");
        await Says(0, "playing in place of the console(.|\n)*show: take one", "status");
        await Says(0, "No show is playing", "play", "--stop");
        daemon.WaitUntilShowing("020000");

        await Says(1, "no .*other.fseq", "play", "other");
        await Says(1, "Nothing is being recorded", "record", "--stop");
        await Says(2, "NAME is missing", "play");
        await Says(2, "cannot be a name", "record", "../x");
        await Says(2, "A still has no length", "record", "x", "--still", "--seconds", "1");
    }

    [Theory]
    [InlineData("17", "play --stop")]
    [InlineData("18", "play foyer --loop")]
    [InlineData("22", "play foyer --loop")]
    [InlineData("23", "play --stop")]
    public void TheManualsScheduleCallsPlayByTheHour(string hour, string call)
    {
        Needs.Linux();
        string manual = File.ReadAllText(Repository.PathOf("docs/shows.md"));
        string script = Regex.Match(manual, "ExecStart=/bin/sh -c '(.*)'").Groups[1].Value;
        string stubs = $"date() {{ [ $1 = +%H ] && echo {hour}; }}; pixelbridge() {{ echo $*; }}; ";

        Assert.Equal(call, Tool.Run("/bin/sh", "-c", stubs + script.Replace("$$", "$").Replace("%%", "%")).Trim());
    }

    [Fact]
    public void SystemdTakesTheManualsTimerAndService()
    {
        string manual = File.ReadAllText(Repository.PathOf("docs/shows.md"));
        var blocks = Regex.Matches(manual, "```ini\n# (.*?)\n(.*?)```", RegexOptions.Singleline);
        string[] units = [.. blocks.Select(block => _folder.Write(block.Groups[1].Value, block.Groups[2].Value))];

        Assert.Equal(2, units.Length);
        Assert.DoesNotContain("foyer", Tool.Run(Needs.Program("systemd-analyze"), ["verify", .. units]));
    }
}
