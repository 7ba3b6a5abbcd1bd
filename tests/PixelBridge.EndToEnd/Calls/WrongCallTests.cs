using System.Text.RegularExpressions;

namespace PixelBridge.EndToEnd.Calls;

/// <summary>Calls that end before anything is sent or opened.</summary>
public sealed class WrongCallTests
{
    [Theory]
    [InlineData("stauts", "There is no command 'stauts'; did you mean 'status'?")]
    [InlineData("Check --help", "did you mean 'check'?")]
    [InlineData("hlep", "did you mean 'help'?")]
    [InlineData("/etc/patch.yaml", "There is no command")]
    [InlineData("--", "There is no command")]
    [InlineData("blackout", "use run, demo, check,")]
    [InlineData("help chek", "did you mean 'check'?")]
    [InlineData("help test chase", "'chase' is one word too many")]
    [InlineData("version 2", "'2' is one word too many")]
    [InlineData("--verison", "did you mean '--version'?")]
    [InlineData("--json check", "--json goes after 'check'")]
    [InlineData("check --jsn", "There is no option '--jsn'; did you mean '--json'?")]
    [InlineData("import --univrses x", "did you mean '--universes'?")]
    [InlineData("test chase --secnds 5", "did you mean '--seconds'?")]
    [InlineData("send 1/1 255 --protcol=ddp", "did you mean '--protocol'?")]
    [InlineData("test", "PATTERN is missing. A colour")]
    [InlineData("send", "ADDRESS is missing")]
    [InlineData("send 1/1", "LEVELS is missing")]
    [InlineData("export", "FORMAT is missing")]
    [InlineData("import", "FILE is missing")]
    [InlineData("run ", "PATCH is missing")]
    [InlineData("key --state ", "--state is empty")]
    [InlineData("demo --seconds", "--seconds needs a value")]
    [InlineData("check --node --json", "--node needs a value")]
    [InlineData("check --board pi4 --board pi5", "--board is given more than once")]
    [InlineData("check a.yaml b.yaml", "'b.yaml' is one word too many: check takes only PATCH and options")]
    [InlineData("key please", "'please' is one word too many: key takes only options")]
    [InlineData("check --board raspberry", "--board is 'raspberry'; use ")]
    [InlineData("check --board pi9", "--board is 'pi9'")]
    [InlineData("export gtdf", "did you mean 'gdtf'?")]
    [InlineData("run --web 8080", "write an address and a port")]
    [InlineData("status --web https://127.0.0.1/", "give an address such as")]
    [InlineData("status --web 127.0.0.1:99999", "give an address such as")]
    [InlineData("status --web off", "give an address such as")]
    [InlineData("demo --seconds nan", "use a number from 0.1")]
    [InlineData("send 1/1 1 --pixels 1.5", "use a whole number from 1")]
    [InlineData("send 1/513 1", "ADDRESS is '1/513'")]
    [InlineData("send 0/1 1", "universes run from 1 to 63999")]
    [InlineData("send 1/1 256", "'256' is not a level")]
    [InlineData("send 1/1 -1", "'-1' is not a level")]
    [InlineData("send 1/1 101%", "'101%' is not a level")]
    [InlineData("send 1/1 nan%", "'nan%' is not a level")]
    [InlineData("send 1/1 red 50", "'red' takes no other word")]
    [InlineData("send 1/1 1 --to 127.0.0.1:5568", "with no port")]
    [InlineData("send 1/1 1 --protocol artnet --priority 5", "Art-Net has no priority")]
    [InlineData("send 1/1 1 --protocol ddp", "counted from 0")]
    [InlineData("test strobe", "There is no pattern 'strobe'; use red,")]
    [InlineData("test chace", "did you mean 'chase'?")]
    [InlineData("test #ffb06", "is not a colour")]
    [InlineData("test red 50", "a level such as 50%, or a time such as --seconds 50")]
    [InlineData("test chase 50", "'50' is one word too many")]
    [InlineData("test count red", "'red' is one word too many")]
    [InlineData("test off truss", "'truss' is one word too many")]
    [InlineData("test pixel 1 2", "'2' is one word too many")]
    [InlineData("test pixel first", "'first' is not a whole number")]
    [InlineData("test chase --colour red --color blue", "give it once")]
    public async Task AWrongCallGetsOneLineThatNamesTheMistakeAndExitsWithTwo(string call, string said)
    {
        var (code, output, error) = await Cli.Run(call.Split(' '));
        Assert.Equal((2, ""), (code, output));
        Assert.Matches(@"^error: .+[.?]\nSee 'pixelbridge [a-z ]*--help'\.\n$", error);
        Assert.Contains(said, error);
        Assert.DoesNotContain("System.", error);
    }

    [Theory]
    [InlineData("help", "--help")]
    [InlineData("help help", "--help")]
    [InlineData("help send", "send --help")]
    [InlineData("version", "--version")]
    public async Task AWordDoesWhatItsOptionDoes(string words, string options)
    {
        var (code, output, _) = await Cli.Run(options.Split(' '));
        Assert.Equal(0, code);
        Assert.Equal((0, output, ""), await Cli.Run(words.Split(' ')));
    }

    [Fact]
    public async Task NoOptionOfAnyCommandIsRefusedInTheParsersOwnWords()
    {
        string commands = (await Cli.Run("help")).Output.Split("Commands:")[1];
        foreach (string command in Find(commands, "^  ([a-z-]+)"))
        {
            string help = (await Cli.Run("help", command)).Output;
            foreach (string option in Find(help, "^  (--[a-z-]+) <"))
                Assert.StartsWith($"error: {option} needs a value", (await Cli.Run(command, option)).Error);
            foreach (string option in Find(help, "^  (--[a-z-]+) <N>"))
            {
                string[] needed = [.. Find(help, "^  <([A-Z]+)>").Select(_ => "1")];
                string error = (await Cli.Run([command, .. needed, option, "many"])).Error;
                Assert.StartsWith($"error: {option} is 'many'; use a", error);
            }
        }
        Assert.Contains("send", commands);
    }

    private static IEnumerable<string> Find(string text, string pattern) =>
        Regex.Matches(text, pattern, RegexOptions.Multiline).Select(match => match.Groups[1].Value);
}
