using System.Text.RegularExpressions;
using CsCheck;
using PixelBridge.Patching.Import;
using PixelBridge.Patching.Problems;
using static PixelBridge.Tests.Patching.Importing.Imports;

namespace PixelBridge.Tests.Patching.Importing;

public partial class OddValueTests
{
    private static readonly string[] Values =
    [
        "", "0", "1", "2", "7", "-1", "0.5", "255", "511", "2000", "8192", "65535", "1000000", "99999999", "4294967296",
        ":", "#:", "@Star:1", "!lawn:299", "W", "WRGB", "RGBW Nodes", "Strobes", "Custom", "Cube", "Spinner", "DDP",
    ];

    [Theory]
    [InlineData("xlights_rgbeffects.xml", "xlights_networks.xml")]
    [InlineData("co-pixelStrings.json", "ci-universes.json")]
    [InlineData("cfg.json")]
    public void AnyValuesGiveAPatchOrAnError(params string[] samples)
    {
        const string Matrix = """ "matrix": {"mpc": 1, "panels": [{"x": 0, "w": 15, "h": 15}]}, "total" """;
        string[] texts = [.. samples.Select(name => Sample(name).Replace("\"total\"", Matrix))];
        var random = new PCG(1, 16);
        string Odd() => $"\"{Values[random.Next((uint)Values.Length)]}\"";
        string Change(Match value) => random.Next(25) == 0 ? Odd() : value.Value;
        int patches = 0;
        for (int round = 0; round < 200; round++)
        {
            ImportResult result = Import([.. texts.Select(text => Value().Replace(text, Change))]);
            Assert.True(result.Yaml is not null || result.Problems.Any(it => it.Severity == Severity.Error));
            Assert.DoesNotContain(result.Problems, problem => problem.Message.Contains("not valid YAML"));
            if (result.Yaml is not null) patches++;
        }
        Assert.InRange(patches, 10, 199);
    }

    [GeneratedRegex("""(?<==|: )(?:"[^"]*"|[0-9.]+)""")]
    private static partial Regex Value();
}
