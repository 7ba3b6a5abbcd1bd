using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

/// <summary>The mistakes of someone who is new to YAML, or who knows another controller.</summary>
public class AdviceTests
{
    private const string Two = """
        name: "a: [b"  # c: {
        outputs:
          - gpio: 10
            chip: sk6812
            segments:
              - { address: 1/1,
                       pixels: 2 }
              - pixels: 3
                skip: 1
          - gpio: 20
            chip: sk6812
        """;

    [Theory]
    [InlineData(4, "     ", "4:6", "indent of 5", "indent it by 4 spaces, to line up with 'gpio' on line 3")]
    [InlineData(4, "   ", "4:4", "indent of 3", "by 4 spaces, to line up with 'gpio' on line 3")]
    [InlineData(4, "  ", "4:3", "indent of 2", "by 4 spaces")]
    [InlineData(2, " ", "2:2", "remove the indent, to line up with 'name' on line 1")]
    [InlineData(8, "       ", "8:8", "by 6 spaces, to line up with '-' on line 6")]
    [InlineData(9, "          ", "9:11", "by 8 spaces, to line up with 'pixels' on line 8")]
    [InlineData(10, " ", "10:2", "by 2 spaces, to line up with '-' on line 3")]
    [InlineData(10, "", "10:1", "by 2 spaces")]
    [InlineData(4, "  \t", "4:3", "a tab", "indent with spaces")]
    [InlineData(9, "\t\t", "9:1", "a tab", "indent with spaces")]
    public void AWrongIndentIsToldWhereToGo(int line, string indent, string place, params string[] parts)
    {
        string[] lines = Two.Split('\n');
        lines[line - 1] = indent + lines[line - 1].TrimStart();
        Yaml(string.Join('\n', lines)).Says($"{place}: error", parts);
    }

    [Fact]
    public void NoIndentGetsTheParsersWords()
    {
        string[] indents = [.. Enumerable.Range(0, 12).Select(count => new string(' ', count)), "\t", "    \t"];
        foreach (int line in (int[])[0, 1, 2, 3, 4, 5, 7, 8, 9, 10])
        {
            foreach (string indent in indents)
            {
                string[] lines = Two.Split('\n');
                lines[line] = indent + lines[line].TrimStart();
                string text = string.Join('\n', lines);
                string said = string.Join('\n', Yaml(text).Problems);
                Assert.False(said.Contains("not valid YAML"), $"{said}\n{text}");
            }
        }
    }

    [Theory]
    [InlineData("- gpio: 10", "-gpio: 10", "3:3", "no space after this dash")]
    [InlineData("gpio: 10", "gpio: 10 order: rgb", "3:19", "second colon", "give each key a line")]
    [InlineData("gpio: 20", "gpio: \"20", "1", "a quote is not closed")]
    [InlineData("pixels: 2 }", "pixels: 2", "6:9", "this bracket is not closed")]
    [InlineData("address: 1/1,", "address: &a 1/1, skip: 1,", "6:20", "only the last value can have an anchor")]
    public void OtherSlipsGetPlainWords(string right, string wrong, string place, params string[] parts) =>
        Yaml(Two.Replace(right, wrong)).Says(place, parts);

    [Theory]
    [InlineData("address: 1/1", "universe: 5", "'address: 5/1'")]
    [InlineData("address: 1/1", "Start Channel: 7", "'address: 1/7'")]
    [InlineData("address: 1/1", "start: 7", "'address: 1/7'")]
    [InlineData("address: 1/1", "channel: 7", "'address: 1/7'")]
    [InlineData("pixels: 4", "count: 4", "'pixels: 60'")]
    [InlineData("pixels: 4", "length: 4", "number of pixels")]
    [InlineData("pixels: 4", "LEDs: 4", "'pixels: 60'")]
    [InlineData("gpio: 10", "pin: 19", "'gpio: 10' for header pin 19")]
    [InlineData("chip: sk6812", "type: sk6812", "'chip: sk6812'")]
    [InlineData("pixels: 4", "pixels: 4, colour order: rgb", "'order: grb'")]
    [InlineData("pixels: 4", "pixels: 4, dimmer: 9/1", "'master: 9/1'")]
    [InlineData("pixels: 4", "pixels: 4, amps: 3", "'max_amps: 5'")]
    [InlineData("address: 1/1, pixels: 4", "segments: [{universe: 5, pixels: 4}]", "'address: 5/1'")]
    [InlineData("address: 1/1, pixels: 4", "segments: [{address: 1/1, pixels: 4, pin: 4}]", "on an output", "BCM")]
    public void AnotherProductsWordGetsOurs(string ours, string theirs, params string[] parts) =>
        Yaml(Outputs(Strip.Replace(ours, theirs))).Says("2:", parts);

    [Fact]
    public void AUniverseAndAChannelMakeOneAddress() => Assert.All(
        Yaml(Outputs(Strip.Replace("address: 1/1", "universe: 5, channel: 7"))).Problems,
        problem => Assert.EndsWith("'address: 5/7'", problem.Message));

    [Theory]
    [InlineData("mode", "use gpio, ")]
    [InlineData("border", "did you mean 'order'?")]
    [InlineData("traverse", "use gpio, ")]
    [InlineData("older", "did you mean 'order'?")]
    [InlineData("other", "use gpio, ")]
    [InlineData("anme", "did you mean 'name'?")]
    [InlineData("brigtnes", "did you mean 'brightness'?")]
    public void OnlyASlipGetsAGuess(string key, string remedy) =>
        Yaml(Outputs($"{key}: 1, {Strip}")).Says("2:4: error", remedy);
}
