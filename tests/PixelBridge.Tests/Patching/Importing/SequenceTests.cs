using System.Text.RegularExpressions;
using PixelBridge.Patching.Import;
using PixelBridge.Patching.Plans;
using static PixelBridge.Tests.Patching.Importing.Imports;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching.Importing;

/// <summary>An .fseq has every channel of its show in one row, and must light what the sender lit live.</summary>
public partial class SequenceTests
{
    private const int Pixels = 150;
    private const string Warning = "an .fseq lights the wrong pixels";

    private static int SizeOf(string network) => int.Parse(network.Split(':')[1]);

    // A controller for each word, "universe:channels" or "ddp:channels", with a model at its start.
    private static ImportResult Show(string networks)
    {
        string[] words = networks.Split(' ');
        var controllers = words.Select((word, index) =>
        {
            string kind = word[0] == 'd' ? "'DDP'" : $"'E131' BaudRate='{word.Split(':')[0]}'";
            string network = $"<network NetworkType={kind} MaxChannels='{SizeOf(word)}'/>";
            return $"<Controller Name='c{index}'>{network}</Controller>";
        });
        var models = words.Select((_, index) =>
            $"<model name='m{index}' StartChannel='!c{index}:1' DisplayAs='Single Line' parm1='1' parm2='{Pixels}'>" +
            "<ControllerConnection Port='1'/></model>");
        string layout = $"<xrgb><models>{string.Concat(models)}</models></xrgb>";
        return Import($"<Networks>{string.Concat(controllers)}</Networks>", layout);
    }

    // The file's channel, from 0, behind each byte of the wire, if what the notes say is done.
    private static IEnumerable<int> Played(ImportResult result, int output)
    {
        string entry = Entry().Match(result.Yaml!).Value;
        Plan plan = Yaml(entry == "" ? result.Yaml! : $"{result.Yaml}shows: [{entry}]\n").Loaded();
        ShowPlan show = plan.ShowNamed("NAME");
        int PlaceOf(Address address) => address.Universe * show.UniverseSize + address.Slot;
        Address[] addresses = [.. plan.Feeds(output).Select(feed => feed!.Value.Address)];
        Assert.All(addresses, address => Assert.InRange(address.Slot, 1, show.UniverseSize));
        return addresses.Select(address => show.FirstChannel - 1 + PlaceOf(address) - PlaceOf(show.Address));
    }

    [Theory]
    [InlineData("ddp:2544 ddp:2706 ddp:451 ddp:600", false)]
    [InlineData("1:510 2:510 ddp:700 ddp:600", false)]
    [InlineData("ddp:1020 3:510 ddp:600", false)]
    [InlineData("1:512 2:512 ddp:700 ddp:600", true)]
    [InlineData("100:510 ddp:700 ddp:600", true)]
    [InlineData("ddp:700 20:510 ddp:600", true)]
    [InlineData("1:450 ddp:600", true)]
    public void ASequenceLightsEachControllersOwnChannels(string networks, bool needsEntry)
    {
        ImportResult result = Show(networks);
        Assert.Equal(needsEntry, result.Yaml!.Contains(Warning));
        int start = 0;
        foreach (var (index, network) in networks.Split(' ').Index())
        {
            Assert.Equal(Enumerable.Range(start, Pixels * 3), Played(result, index));
            start += SizeOf(network);
        }
    }

    [Fact]
    public void UniversesThatNoEntryCanFollowAreNamed() => Show("1:510 9:510")
        .Lists($"{Warning} of controller 'c1', whose channels 511 to 960 are at 9/1 to 9/450")
        .Lists("to DDP in xLights");

    [Fact]
    public void DdpKeepsOffTheUniversesThatAreSent() =>
        Assert.Equal([2], Show("ddp:600 1:510").Lists($"{Warning} of").Plan().Outputs[0].Universes);

    [Theory]
    [InlineData(7, 3061, 510, 100, false)]
    [InlineData(7, 3061, 510, 9000, false)]
    [InlineData(7, 1, 512, 300, true)]
    [InlineData(1, 3061, 510, 3090, true)]
    public void SoDoesOneOnFalconPlayersStrings(int universe, int first, int size, int channel, bool needsEntry)
    {
        string line = $$"""{"id": {{universe}}, "startChannel": {{first}}, "channelCount": {{size}}}""";
        string port = $$"""{"virtualStrings": [{"startChannel": {{channel}}, "pixelCount": 100}]}""";
        ImportResult result = Import(
            $$"""{"channelInputs": [{"universes": [{{line}}]}]}""",
            $$"""{"channelOutputs": [{"outputs": [{{port}}]}]}""");
        Assert.Equal(needsEntry, result.Yaml!.Contains(Warning));
        Assert.Equal(Enumerable.Range(channel, 300), Played(result, 0));
    }

    [GeneratedRegex(@"\{ name: NAME.*\}")]
    private static partial Regex Entry();
}
