using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Colour;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

public class ShowKeyTests
{
    private static string With(string top, string keys = "") => $"{Outputs($"{Strip}, {keys}")}{top}\n";

    [Fact]
    public void AShowHasTheDefaultsWhetherOrNotItIsListed()
    {
        Plan plan = Yaml(With("shows: [{name: Foyer}]")).Clean();

        foreach (var (typed, name) in ((string, string)[])[("foyer", "Foyer"), ("take one", "take one")])
        {
            ShowPlan show = plan.ShowNamed(typed);
            Assert.Equal((name, null), (show.Name, show.File));
            Assert.Equal((1, new Address(1, 1), 510), (show.FirstChannel, show.Address, show.UniverseSize));
        }
    }

    [Fact]
    public void AShowsKeysReachThePlan()
    {
        const string Show = @"{name: 2026, file: x\A.FSEQ, first_channel: 5001, address: 3/512, universe_size: 512}";

        ShowPlan show = Yaml(With($"shows: [{Show}]")).Clean().Shows.Single();

        Assert.Equal(("2026", "x/A.FSEQ"), (show.Name, show.File));
        Assert.Equal((5001, new Address(3, 512), 512), (show.FirstChannel, show.Address, show.UniverseSize));
    }

    [Theory]
    [InlineData("play FOYER", "Foyer")]
    [InlineData("Play  take one", "take one")]
    [InlineData("play \"take one\"", "take one")]
    [InlineData("play 'take one'", "take one")]
    public void PlayNamesAShowThatNeedNotBeListed(string typed, string name)
    {
        string keys = $"on_start: {typed}, on_loss: {typed}, loss_delay: 2s";

        OutputPlan output = Yaml(With("shows: [{name: Foyer}]", keys)).Clean().Outputs[0];

        Assert.Equal((name, name, false), (output.StartShow, output.LossShow, output.HasStartColour));
        Assert.Equal(new LossPlan(LossAction.Hold, TimeSpan.FromSeconds(2)), output.Loss);
    }

    [Fact]
    public void OnStartIsBlackoutOrAColour()
    {
        static HexColour? LookOf(string keys) => Yaml(With("", keys)).Clean().Outputs[0].Colour.StartLook;

        Assert.Null(LookOf("on_loss: '#010203'"));
        Assert.Null(LookOf("on_start: Blackout"));
        Assert.Equal(new HexColour(0xFF, 0xB0, 0x60), LookOf("on_start: '#ffb060'"));
    }

    [Fact]
    public void EveryNodeListensToTheShowChannel()
    {
        string outputs = Outputs($"{Strip}, node: a", "gpio: 10, chip: sk6812, address: 12/1, pixels: 1, node: b");

        Plan plan = Yaml($"{outputs}input: {{show_channel: 9/7}}\nshows: [{{name: x}}]").Clean();

        Assert.Equal([[1, 9], [9, 12]], plan.Nodes.Select(node => node.Universes.ToArray()));
        Assert.All(plan.Nodes, node => Assert.Equal(new Address(9, 7), node.ShowChannel));
    }

    [Theory]
    [InlineData("on_start: hold", "'on_start' is 'hold'", "use blackout, 'play NAME' or a colour")]
    [InlineData("on_start: play", "'on_start' is 'play'", "'play NAME'")]
    [InlineData("on_start: '#00000080'", "white level", "six digits")]
    [InlineData("on_start: play ../x", "'on_start' plays '../x'", "name alone")]
    [InlineData("on_loss: play x.fseq", "'on_loss' plays 'x.fseq'", "leave .fseq off")]
    [InlineData("first_channel: 1", "not a key of an output", "under 'shows:'")]
    public void AMistakeOnAnOutputIsExplained(string keys, string cause, string remedy) =>
        Yaml(With("", keys)).Says("2:", "error", cause, remedy);

    [Theory]
    [InlineData("shows: [{address: 1/1}]", "3:9: error", "has no 'name'")]
    [InlineData("shows: [{name: a/b}]", "3:16: error", "its path as 'file'")]
    [InlineData("shows: [{name: a}, {name: A}]", "3:27: error", "two shows")]
    [InlineData("shows: [{name: a, file: a.xsq}]", "3:25: error", "not an .fseq file")]
    [InlineData("shows: [{name: a, first_channel: 0}]", "3:34: error", "from 1 to")]
    [InlineData("shows: [{name: a, address: 1/511}]", "3:28: error", "universe_size, 510")]
    [InlineData("input: {show_channel: 9/1}", "3:23: warning", "no shows")]
    [InlineData("input: {show_channel: 9}", "3:23: error", "universe/slot")]
    [InlineData("input: {show_channel: 9/1, protocols: ddp}", "3:23: error", "only DDP")]
    [InlineData("input: {show_channel: 0/1, protocols: [sacn, ddp]}\nshows: [name: a]", "3:23: error", "universe 0")]
    [InlineData("input: {show_channel: 1/12}\nshows: [name: a]", "3:23: warning", "output 'gpio10'")]
    public void AMistakeAtTheTopIsExplained(string top, string start, string part) => Yaml(With(top)).Says(start, part);

    [Fact]
    public void ThereIsAShowForEachLevelAndNoMore()
    {
        static string Shows(int count) => With($"shows: [{string.Join(',', Enumerable.Range(0, count).Select(Show))}]");
        static string Show(int number) => $"{{name: s{number}}}";

        Assert.Equal(255, Yaml(Shows(255)).Clean().Shows.Count);
        Yaml(Shows(256)).Says("3:", "limit of 255 shows");
    }

    [Fact]
    public void AShowsNameIsNeverAPath()
    {
        string[] sound = ["a", "take one", "Foyer 2026-12 (v1.2)", "Tür #3, 50%", new('月', 64), "🎄"];
        string[] unsound =
        [
            "", ".", "..", "../a", "/a", "a/b", @"a\b", "c:a", ".a", "a.", " a", "a ", "a\0", "a\nb", "a\u202E", "a*",
            "a\uD800", "a.FSEQ", new('a', 65),
        ];

        Assert.All(sound, name => Assert.Null(ShowName.RemedyFor(name)));
        Assert.All(unsound, name => Assert.NotNull(ShowName.RemedyFor(name)));
    }
}
