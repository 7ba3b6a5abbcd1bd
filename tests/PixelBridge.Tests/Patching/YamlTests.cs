using System.Text;
using PixelBridge.Patching;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

public class YamlTests
{
    private const string Plain =
        "outputs:\n  - name: Tür\n    gpio: 10\n    chip: sk6812\n    address: 1.10\n    pixels: 2\n";
    private const string Addresses = "Tür: 1/10-1/15";

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void EveryUnicodeEncodingIsRead(string name, bool marked)
    {
        byte[] bytes = Encoding.GetEncoding(name).GetBytes(marked ? $"\uFEFF{Plain}" : Plain);
        Assert.Equal(Addresses, Load(new("patch.yaml", bytes)).Clean().Addresses());
    }

    [Fact]
    public void ACodePageIsReadWithAWarning()
    {
        PatchResult result = Load(new("patch.yaml", Encoding.Latin1.GetBytes(Plain)));
        result.Says("2:12: warning", "Windows-1252", "'Tür'");
        Assert.Equal(Addresses, result.Loaded().Addresses());
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("\n", " \t\n")]
    [InlineData(" ", "\u00A0")]
    [InlineData(": ", ":\t")]
    [InlineData("chip", "\u200Bchip")]
    [InlineData("Tür", "“Tür”")]
    [InlineData("Tür", "\"T\\u200B\\xFCr\"")]
    [InlineData("1.10", "„1.10“")]
    [InlineData("outputs", "---\noutputs")]
    [InlineData("pixels: 2\n", "pixels: !!int 2\n---\n")]
    [InlineData("pixels: 2\n", "pixels: 2\n\x1A")]
    public void AnotherWayOfTypingGivesTheSame(string plain, string typed) =>
        Assert.Equal(Addresses, Yaml(Plain.Replace(plain, typed)).Clean().Addresses());

    [Theory]
    [InlineData("    chip", "\tchip", "4:1: error", "indent with spaces")]
    [InlineData("  - name", "\t- name", "2:1: error", "indent with spaces")]
    [InlineData("pixels: 2\n", "pixels: 2\ninput:\n  protocols: [sacn]\n\tmerge: ltp\n",
        "9:1: error", "indent with spaces")]
    [InlineData("outputs", "```yaml\noutputs", "1:1: error", "remove the lines with ```")]
    [InlineData("  - name", "  – name", "2:3: error", "plain '-'")]
    [InlineData("Tür", "“Tür #2”", "2:11: error", "straight quotes")]
    [InlineData("Tür", "!Tür x", "2:1", "YAML")]
    [InlineData("Tür", "*left", "2:11: error", "no anchor")]
    [InlineData("pixels: 2\n", "pixels: 2\n    pixels: 3\n", "7:5: error", "first on line 6")]
    [InlineData("pixels: 2\n", "pixels: 2\n    on_loss: #ffb060\n", "7:", "without quotes, # starts a comment")]
    [InlineData("pixels: 2\n", "pixels: 2\n  - { gpio: 4, on_loss: #ffb060 }\n", "7:25: error", "\"#ffb060\"")]
    [InlineData("pixels: 2\n", "pixels: 2\n---\noutputs: []\n", "7:1: error", "second YAML document")]
    [InlineData("pixels: 2\n", "pixels: 2\n    <<: 5\n", "7:9: error", "only copy keys")]
    [InlineData("pixels: 2\n", "pixels: 2\n    [a]: 5\n", "7:5: error", "must be a word")]
    [InlineData("    chip", "   chip", "4:4: error", "indent it by 4 spaces")]
    [InlineData(Plain, "", "1:1: error", "no 'outputs'")]
    [InlineData("Tür", "\0\0\0", "1:1: error", "zero bytes")]
    [InlineData("outputs", "PK\x03\x04", "1:1: error", "workbook")]
    [InlineData("outputs", @"{\rtf1", "1:1: error", "rich text")]
    public void AMistakeOfTypingIsNamed(string plain, string typed, string start, string remedy) =>
        Yaml(Plain.Replace(plain, typed)).Says(start, remedy);

    [Fact]
    public void HalfAUtf16FileIsRefused() =>
        Load(new("patch.yaml", Encoding.Unicode.GetBytes($"\uFEFF{Plain}")[..^1])).Says("1:1: error", "cut short");

    [Fact]
    public void OwnKeysWinOverMergedOnesAndEarlierOverLater() => Assert.Equal(
        "gpio4: 1/1-1/6 | gpio5: 2/1-2/12 | gpio6: 3/1-3/6",
        Yaml("""
            outputs:
              - &short { gpio: 4, chip: sk6812, address: 1/1, pixels: 2 }
              - &long { GPIO: 5, <<: *short, address: 2/1, Pixels: 4 }
              - { <<: [*short, *long], gpio: 6, address: 3/1 }
            """).Clean().Addresses());
}
