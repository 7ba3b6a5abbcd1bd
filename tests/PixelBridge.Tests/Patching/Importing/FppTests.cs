using CsCheck;
using PixelBridge.Dmx;
using PixelBridge.Patching.Import;
using PixelBridge.Patching.Plans;
using static PixelBridge.Tests.Patching.Importing.Imports;

namespace PixelBridge.Tests.Patching.Importing;

/// <summary>What is expected comes from Falcon Player's PixelString.cpp, e131bridge.cpp and backup.php.</summary>
public class FppTests
{
    private const string Pixel = "{'startChannel': 3, 'pixelCount': 1}";
    private const string Seven = "{'active': 1, 'id': 7, 'startChannel': 1, 'channelCount': 510, 'type': 2}";

    private static string Port(string strings) => $"{{'virtualStrings': [{strings}]}}";

    private static string Cape(params string[] ports) =>
        $"{{'type': 'DPIPixels', 'outputs': [{string.Join(", ", ports.Select(Port))}]}}";

    private static string Outputs(string capes) => $"{{'channelOutputs': [{capes}]}}";

    private static string Inputs(string lines) =>
        $"{{'channelInputs': [{{'type': 'universes', 'universes': [{lines}]}}]}}";

    private static ImportResult Fpp(params string[] files) => Import([.. files.Select(it => it.Replace('\'', '"'))]);

    [Fact]
    public void AStringsDdpByteIsItsChannelInWhateverOrderThePortsAre()
    {
        Plan plan = Fpp(Outputs(Cape("{'startChannel': 900, 'pixelCount': 1, 'colorOrder': 'GRB'}", Pixel))).Plan();
        Assert.Contains(Protocol.Ddp, plan.Input.Protocols);
        Assert.Equal(("901 900 902", "3 4 5"), (plan.Bytes(0), plan.Bytes(1)));
    }

    [Fact]
    public void WithNoUniversesOnlyDdpIsTaken() =>
        Assert.Equal([Protocol.Ddp], Fpp(Outputs(Cape(Pixel)), Inputs("")).Plan().Input.Protocols);

    [Fact]
    public void AStringThatNoUniverseFillsStillTakesDdp()
    {
        ImportResult result = Fpp(Inputs(Seven), Outputs(Cape("{'startChannel': 507, 'pixelCount': 2}")));
        Plan plan = result.Lists("only DDP fills").Plan();
        Assert.Equal(("507 508 509 510 511 512", "7/508 7/509 7/510 8/1 8/2 8/3"), (plan.Bytes(), plan.Slots()));
    }

    [Theory]
    [InlineData("pixel_strings", "{'universe_inputs': [#], 'dmx_inputs': ''}")]
    [InlineData("bbb_strings", "[#]")]
    public void ABackupHoldsBothListsAndItsSecretsStayInIt(string key, string inputs)
    {
        ImportResult result = Fpp(
            $"{{'channelOutputs': {{'{key}': [{Outputs(Cape(Pixel))}], 'other': [{Outputs("{'type': 'GPIO'}")}]}}, " +
            $"'channelInputs': {inputs.Replace("#", Inputs(Seven))}, 'network': {{'PSK': 'hunter2'}}, " +
            "'outputProcessors': [{'outputProcessors': [{'type': 'Remap', 'active': 1}]}]}");
        Assert.Equal("7/4 7/5 7/6", result.Lists("'GPIO' is left out").Lists("'Remap' is left out").Plan().Slots());
        Assert.DoesNotContain("hunter2", result.Yaml);
    }

    [Fact]
    public void ASerialOutputIsListed()
    {
        const string Serial = "{'type': 'BBBSerial', 'outputs': [{'startChannel': 1, 'channelCount': 9}]}";
        Plan plan = Fpp(Outputs($"{Serial}, {Cape(Pixel)}")).Lists("'BBBSerial' is left out").Plan();
        Assert.Equal("port 1", Assert.Single(plan.Outputs).Name);
    }

    [Theory]
    [InlineData(3, "3 4 5 - - - 3 4 5")]
    [InlineData(4, "3 4 5")]
    public void AStringOfOneColourKeepsItsPlaceIfThatIsWholePixels(int lights, string bytes)
    {
        string strings = $"{Pixel}, {{'startChannel': 9, 'pixelCount': {lights}, 'colorOrder': 'W'}}, {Pixel}";
        Assert.Equal(bytes, Fpp(Outputs(Cape(strings))).Lists("string 2 of port 1 is left out").Plan().Bytes());
    }

    [Fact]
    public void TwoInputsForOneChannelAreListed() =>
        Fpp(Outputs(Cape(Pixel)), Inputs($"{Seven}, {Seven.Replace("7", "9")}")).Lists("input 9 is left out");

    [Fact]
    public void APixelBetweenUniversesThatDoNotFollowIsListed()
    {
        string inputs = Inputs($"{Seven}, {{'id': 20, 'startChannel': 511}}");
        Fpp(Outputs(Cape("{'startChannel': 509, 'pixelCount': 2}")), inputs).Lists("at 7/510 runs on");
    }

    [Fact]
    public void EveryStringLightsAsInFalconPlayer()
    {
        var random = new PCG(1, 16);
        int Between(int least, int most) => Gen.Int[least, most].Generate(random, null, out _);
        for (int round = 0; round < 200; round++)
        {
            // Universes of whole pixels but of any size, whose numbers may or may not follow on.
            string[] orders = Between(0, 1) == 0 ? ["RGB", "GRB", "BRG"] : ["RGBW", "WGRB", "GBRW"];
            int width = orders[0].Length;
            var row = new List<Address>();
            var lines = new List<string>();
            for (int universe = 1; row.Count < 100 * width; universe += Between(1, 2))
            {
                int size = Between(5, 30) * width;
                lines.Add($"{{'id': {universe}, 'startChannel': {row.Count + 1}, 'channelCount': {size}}}");
                row.AddRange(Enumerable.Range(1, size).Select(slot => new Address(universe, slot)));
            }

            var strings = new List<string>();
            var expected = new List<Feed?>();
            for (int count = Between(1, 3); strings.Count < count;)
            {
                var (start, pixels, order) = (Between(0, 40) * width, Between(1, 60), orders[Between(0, 2)]);
                var (group, zigzag, reverse) = (Between(1, 3), Between(0, 9), Between(0, 1));
                var (before, after) = (Between(0, 2), Between(0, 2));
                strings.Add(
                    $"{{'startChannel': {start}, 'pixelCount': {pixels}, 'colorOrder': '{order}', 'zigZag': {zigzag}," +
                    $"'groupCount': {group}, 'reverse': {reverse}, 'nullNodes': {before}, 'endNulls': {after}}}");

                int[] cells = [.. Enumerable.Range(0, pixels).Select(pixel => pixel / group)];
                for (int at = zigzag; zigzag > 0 && at + zigzag <= pixels; at += 2 * zigzag)
                    Array.Reverse(cells, at, zigzag);
                if (reverse == 1) Array.Reverse(cells);
                var channels = cells.SelectMany(_ => order, (cell, it) => start + cell * width + "RGBW".IndexOf(it));
                expected.AddRange(new Feed?[before * width]);
                expected.AddRange(channels.Select(channel => (Feed?)new Feed(row[channel], channel)));
                expected.AddRange(new Feed?[after * width]);
            }

            Plan plan = Fpp(Outputs(Cape(string.Join(", ", strings))), Inputs(string.Join(", ", lines))).Plan();
            Assert.Equal(expected, plan.Feeds(0));
        }
    }
}
