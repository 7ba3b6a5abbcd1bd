using static PixelBridge.Tests.Patching.Importing.Imports;

namespace PixelBridge.Tests.Patching.Importing;

/// <summary>Files within the limit of size that would take a node's memory, or minutes of its time.</summary>
public class BoundsTests
{
    // Each pixel has a universe, and none follows on from the one before.
    private static readonly string Networks = "<Networks><Controller Name='a'>" +
        Repeat(6000, "<network NetworkType='E131' BaudRate='1' MaxChannels='3'/>") + "</Controller></Networks>";

    private static string Repeat(int count, string text) => string.Concat(Enumerable.Repeat(text, count));

    private static string Layout(string models) => $"<xrgb><models>{models}</models></xrgb>";

    private static string Model(int start, int strings, int nodes) =>
        $"<model DisplayAs='Single Line' StartChannel='{start}' parm1='{strings}' parm2='{nodes}'>" +
        $"<ControllerConnection Port='{start % 10}'/></model>";

    [Fact]
    public void TheSegmentsThatStringsAreCutIntoAreCounted() =>
        Import(Networks, Layout(Model(1, 1, 5500) + Model(4, 1, 5500))).IsRefused("over 10000 segments");

    [Fact]
    public void StringsThatAreLeftOutAreCountedToo() =>
        Import(Networks, Layout(Repeat(7, Model(100_001, 2000, 1)))).IsRefused("over 10000 strings");

    [Theory]
    [InlineData(2600, 200, "too many elements")]
    [InlineData(1, 20_001, "too many attributes")]
    public void AttributesAreCounted(int models, int attributes, string found)
    {
        string model = $"<model {string.Join(' ', Enumerable.Range(0, attributes).Select(at => $"a{at}=''"))}/>";
        Import(Networks, Layout(Repeat(models, model))).IsRefused(found);
    }

    [Fact]
    public void APresetsSettingsAreNoAttributes()
    {
        string preset = $"<effect settings='{Repeat(200_000, "Speed=1,")}'/>";
        Assert.Single(Import(Networks, Layout(preset + Model(1, 1, 1))).Plan().Outputs);
    }

    [Fact]
    public void WledsOutputsAreCounted() =>
        Import("{\"hw\": {\"led\": {\"ins\": [" + Repeat(257, "{},") + "]}}}").IsRefused("over 256 outputs");
}
