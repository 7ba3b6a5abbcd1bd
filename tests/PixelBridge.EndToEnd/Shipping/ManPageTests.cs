using System.Text.RegularExpressions;
using PixelBridge.Patching.Export;
using PixelBridge.Reports;

namespace PixelBridge.EndToEnd.Shipping;

/// <summary>The man page and the bash completion, held against what the program's own help lists.</summary>
public class ManPageTests
{
    private static readonly string Page = Repository.PathOf("packaging/pixelbridge.1");

    [Fact]
    public async Task TheManPageHasEveryCommandAndOptionAndNoOther()
    {
        string page = File.ReadAllText(Page).Replace(@"\-", "-", StringComparison.Ordinal);
        IEnumerable<string> written = page.Split("\n.SS ").Skip(1)
            .Select(section => Line(Find(section, @"\A([a-z]+)")[0], Find(section, @"^\.TP\n\.BI? (--[a-z-]+)")));

        Assert.Equal((await Commands()).Select(command => Line(command.Key, command.Value)).Order(), written.Order());
    }

    [Fact]
    public async Task BashCompletesEveryCommandAndOption()
    {
        Dictionary<string, string[]> commands = await Commands();

        Assert.Equal(commands.Keys.Order(), Complete(""));
        foreach (var (command, options) in commands)
            Assert.Equal(options.Append("--help").Order(), Complete(command, "--"));
    }

    [Fact]
    public void BashCompletesEveryFormatAndPattern()
    {
        IEnumerable<string> formats = Enum.GetNames<ExportFormat>().Select(name => name.ToLowerInvariant());
        Assert.Equal(formats.Order(), Complete("export", ""));
        Assert.Equal(TestRequest.Patterns.Except(["colour"]).Concat(["order", "off"]).Order(), Complete("test", ""));
    }

    [Theory]
    [InlineData("check --board pi", "pi3 pi4 pi5")]
    [InlineData("send 1/1 255 --protocol ", "artnet ddp sacn")]
    [InlineData("run --interface lo", "lo")]
    [InlineData("check ", "")]
    public void BashCompletesValuesAndLeavesFileNamesToItself(string typed, string offered) =>
        Assert.Equal(offered, string.Join(' ', Complete(typed.Split(' '))));

    private static string Line(string command, string[] options) => $"{command} {string.Join(' ', options.Order())}";

    private static string[] Find(string text, string pattern) =>
        [.. Regex.Matches(text, pattern, RegexOptions.Multiline).Select(match => match.Groups[1].Value)];

    private static async Task<Dictionary<string, string[]>> Commands()
    {
        var commands = new Dictionary<string, string[]>();
        foreach (string name in Find((await Cli.Run("--help")).Output.Split("Commands:")[1], "^  ([a-z]+)"))
            commands[name] = Find((await Cli.Run(name, "--help")).Output, "^  (--[a-z-]+)");
        Assert.Contains("--virtual", commands["run"]);
        return commands;
    }

    private static IEnumerable<string> Complete(params string[] words)
    {
        Needs.Linux();
        const string script = """
            source "$0"
            COMP_WORDS=("$@")
            COMP_CWORD=$(($# - 1))
            _pixelbridge "$1"
            echo "${COMPREPLY[@]}"
            """;
        string completion = Repository.PathOf("packaging/pixelbridge.bash");
        return Tool.Run(Needs.Program("bash"), ["-c", script, completion, RunningProgram.PixelBridge, .. words])
            .Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Order();
    }
}
