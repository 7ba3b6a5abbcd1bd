using CsCheck;
using PixelBridge.Dmx;
using PixelBridge.Patching.Import;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;
using static PixelBridge.Tests.Patching.Importing.Imports;

namespace PixelBridge.Tests.Patching.Importing;

/// <summary>What is expected comes from WLED's cfg.cpp, e131.cpp, bus_manager.cpp and FX_2Dfcn.cpp.</summary>
public class WledTests
{
    private const string Bus = "{'len': 1, 'pin': [16], 'order': 1}";

    private static string Settings(string buses, string live = "", string led = "", string overrides = "") =>
        $"{{'hw': {{'led': {{'ins': [{buses}], {led}}}, 'com': [{overrides}]}}, 'if': {{'live': {{{live}}}}}}}"
            .Replace('\'', '"');

    private static ImportResult Wled(string buses, string live = "", string led = "", string overrides = "") =>
        Import(Settings(buses, live, led, overrides));

    [Theory]
    [InlineData(5568, Protocol.Sacn)]
    [InlineData(6454, Protocol.ArtNet)]
    [InlineData(4048, Protocol.Sacn)]
    public void DdpIsTakenWhateverThePort(int port, Protocol other) =>
        Assert.Equal([other, Protocol.Ddp], Wled(Bus, $"'port': {port}").Plan().Input.Protocols);

    [Fact]
    public void AnOutputThatIsLeftOutMovesNoOther()
    {
        ImportResult result = Wled("{'start': 5, 'len': 1, 'order': 1}, {'start': 1, 'len': 4, 'type': 50}, " + Bus);
        Plan plan = result.Lists("output 2 is left out: it is WS2801").Plan();
        Assert.Equal(("0 1 2", "15 16 17", "1/16 1/17 1/18"), (plan.Bytes(0), plan.Bytes(1), plan.Slots(1)));
    }

    [Theory]
    [InlineData(51, "APA102 (type 51), which needs a clock wire")]
    [InlineData(43, "an analogue strip")]
    [InlineData(0x80 | 31, "TM1814")]
    public void ATypeThatIsNotDrivenIsNamed(int type, string name) =>
        Wled($"{{'len': 9, 'type': {type}}}").IsRefused(name);

    [Theory]
    [InlineData(1, 0, "2/7 2/8 2/9 2/10")]
    [InlineData(2, 0, "2/8 2/9 2/10 2/11")]
    [InlineData(1, 2, "2/7 2/8 2/9 -")]
    public void ASingleColourHasAWhiteSlotUnlessWledWorksWhiteOut(int mode, int white, string slots)
    {
        string bus = $"{{'len': 3, 'type': 30, 'order': 1, 'rgbwm': {white}}}";
        Plan plan = Wled(bus, $"'dmx': {{'uni': 2, 'addr': 7, 'mode': {mode}}}").Lists("DDP is left out").Plan();
        Assert.Equal($"{slots} {slots} {slots}", plan.Slots());
        Assert.Equal(WhiteMode.Extract, plan.Outputs[0].Segments[0].Layout.White);
    }

    [Fact]
    public void TheOldSwitchReversesTheFirstOutputOnly()
    {
        Plan plan = Wled("{'len': 2, 'rev': false}, {'start': 2, 'len': 2}", led: "'rev': true").Plan();
        Assert.Equal(("4 3 5 1 0 2", "7 6 8 10 9 11"), (plan.Bytes(0), plan.Bytes(1)));
    }

    [Theory]
    [InlineData("// Kitchen\n")]
    [InlineData("\n/* Kitchen,\n   left */ ")]
    public void ACommentMayComeFirst(string comment) =>
        Assert.Equal("0 1 2", Import(comment + Settings(Bus)).Plan().Bytes());

    [Fact]
    public void ANumberMayHaveAnExponent() => Assert.Equal(120, Wled("{'len': 1.2E+02}").Plan().Outputs[0].Map.Pixels);

    [Theory]
    [InlineData(1, "- - - 0 1 2")]
    [InlineData(-2, "6 7 8 9 10 11")]
    public void TheRealtimeOffsetMovesThePixels(int offset, string bytes) =>
        Assert.Equal(bytes, Wled("{'len': 2, 'order': 1}", $"'offset': {offset}").Plan().Bytes());

    [Fact]
    public void AnOverriddenOrderCountsAlongTheWire()
    {
        const string Reversed = "{'len': 3, 'order': 1, 'skip': 1, 'rev': true}";
        Plan plan = Wled(Reversed, overrides: "{'start': 1, 'len': 1, 'order': 4}").Plan();
        Assert.Equal("- - - 8 7 6 3 4 5 0 1 2", plan.Bytes());
    }

    [Theory]
    [InlineData(Bus, "'dmx': {'addr': 7}", "moved DDP 2 pixels along")]
    [InlineData(Bus, "'dmx': {'mode': 5}", "dims DDP too")]
    [InlineData("{'type': 30}", "", "now takes 3 bytes a pixel")]
    public void WhatDiffersForDdpIsListed(string bus, string live, string what) => Wled(bus, live).Lists(what);

    [Theory]
    [InlineData("", "0 1 2 3 4 5 9 10 11 6 7 8")]
    [InlineData("'rlm': false", "0 1 2 3 4 5 6 7 8 9 10 11")]
    public void AMatrixCountsOnlyIfReceivedDataWentThroughIt(string live, string bytes)
    {
        const string Matrix = "'matrix': {'mpc': 1, 'panels': [{'s': true, 'w': 2, 'h': 2}]}";
        Assert.Equal(bytes, Wled("{'len': 4, 'order': 1}", live, Matrix).Plan().Bytes());
    }

    [Fact]
    public void PanelsLightAsInWledHoweverTheOutputsDivideThem()
    {
        var random = new PCG(1, 16);
        int Between(int least, int most) => Gen.Int[least, most].Generate(random, null, out _);
        for (int round = 0; round < 150; round++)
        {
            // Side by side, each at its own height, so the picture may have holes.
            var panels = new List<string>();
            var places = new List<(int X, int Y)>();
            for (int x = 0, count = Between(1, 3); panels.Count < count; x = places.Max(place => place.X) + 1)
            {
                var (w, h, y, wiring) = (Between(2, 12), Between(2, 9), Between(0, 2), Between(0, 15));
                string flags = string.Concat("brvs".Select((key, bit) => $"'{key}': {wiring >> bit & 1}, "));
                panels.Add($"{{{flags}'x': {x}, 'y': {y}, 'w': {w}, 'h': {h}}}");
                places.AddRange(Wire(w, h, wiring).Select(place => (place.X + x, place.Y + y)));
            }
            int width = places.Max(place => place.X) + 1;
            SortedSet<int> cuts = [0, Between(1, places.Count), Between(1, places.Count), places.Count];
            var buses = cuts.Zip(cuts.Skip(1), (start, end) => (start, end, rev: Between(0, 1))).ToArray();

            Plan plan = Wled(
                string.Join(", ", buses.Select(it =>
                    $"{{'start': {it.start}, 'len': {it.end - it.start}, 'rev': {it.rev}, 'order': 1}}")),
                led: $"'matrix': {{'mpc': {panels.Count}, 'panels': [{string.Join(", ", panels)}]}}").Plan();
            foreach (var (index, (start, end, rev)) in buses.Index())
            {
                var cells = places[start..end].Select(place => place.Y * width + place.X);
                var expected = (rev == 1 ? cells.Reverse() : cells).SelectMany(FeedsOf);
                Assert.Equal(expected, plan.Feeds(index));
            }
        }
    }

    private static IEnumerable<Feed?> FeedsOf(int cell) =>
        from colour in Enumerable.Range(0, 3)
        select (Feed?)new Feed(new Address(1 + cell / 170, cell % 170 * 3 + colour + 1), cell * 3 + colour);

    // The bits of the wiring, from the lowest: starts at the bottom, starts on the right, runs in columns, snakes.
    private static IEnumerable<(int X, int Y)> Wire(int width, int height, int wiring)
    {
        var rows = (wiring & 1) == 0 ? Enumerable.Range(0, height) : Enumerable.Range(0, height).Reverse();
        var columns = (wiring & 2) == 0 ? Enumerable.Range(0, width) : Enumerable.Range(0, width).Reverse();
        var lines = (wiring & 4) == 0
            ? rows.Select(y => columns.Select(x => (x, y)))
            : columns.Select(x => rows.Select(y => (x, y)));
        return lines.SelectMany((line, index) => wiring >= 8 && index % 2 == 1 ? line.Reverse() : line);
    }
}
