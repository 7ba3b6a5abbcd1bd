using PixelBridge.Patching.Export;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Colour;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

/// <summary>The looks that <c>on_start</c> and <c>on_loss</c> take.</summary>
public class LookKeyTests
{
    [Theory]
    [InlineData("'\"#ffb060\"'", 255, 176, 96)]
    [InlineData("\"'#ffb060'\"", 255, 176, 96)]
    [InlineData("“#ffb060”", 255, 176, 96)]
    [InlineData("Red", 255, 0, 0)]
    [InlineData("white", 255, 255, 255)]
    public void AColourMayHaveANameOrItsQuotesStillOn(string text, byte red, byte green, byte blue)
    {
        Plan plan = Yaml(Outputs($"{Strip}, on_start: {text}, on_loss: {text}")).Clean();
        byte[] sheet = Exporter.Export(plan, ExportFormat.Csv, "a").Files[0].Content;

        Assert.Equal(new HexColour(red, green, blue), plan.Outputs[0].Colour.StartLook);
        Assert.Equal(new HexColour(red, green, blue), plan.Outputs[0].Colour.LossLook);
        Assert.Equal(plan.Describe(), Load(new("a.csv", sheet)).Clean().Describe());
    }

    [Theory]
    [InlineData("warm")]
    [InlineData("2700")]
    [InlineData("1499K")]
    [InlineData("10001K")]
    [InlineData("2700K 60")]
    [InlineData("2700K 101%")]
    public void AWrongLookIsToldTheForms(string text) =>
        Yaml(Outputs($"{Strip}, on_loss: {text}")).Says("2:", "error", "2700K 60%", "red, green", "such as #ffb060");

    // The fader's levels are even in mireds, from about 1,750 K to about 6,500 K, and stop there.
    [Theory]
    [InlineData(1500, 1)]
    [InlineData(2000, 2.2)]
    [InlineData(2700, 1)]
    [InlineData(2700, 2.2)]
    [InlineData(4000, 2.2)]
    [InlineData(10_000, 1)]
    public void OnWwaATemperatureIsWhatTheFaderGives(int kelvin, double gamma)
    {
        double warmest = WwaMix.Amber.Colour.Mireds;
        double fader = Math.Clamp((warmest - 1e6 / kelvin) / (warmest - WwaMix.Cool.Colour.Mireds), 0, 1);
        int level = (int)Math.Round(fader * 65_535);
        string keys = $"chip: sk6812-wwa, channels: it, depth: 16, gamma: {gamma}, on_loss: {kelvin}K 60%";

        byte[] sent = WireOf(keys, loss: 0, 153, 153, (byte)(level >> 8), (byte)level);

        Assert.NotEqual([0, 0, 0], sent);
        Assert.Equal(sent, WireOf(keys, loss: 1));
    }

    // A black body at 2,700 K is x 0.4599, y 0.4106, which in linear sRGB is 1, 0.415, 0.099.
    [Theory]
    [InlineData("chip: sk6812, order: rgb, on_loss: 2700K", 255, 106, 25)]
    [InlineData("chip: sk6812, order: rgb, gamma: 2, on_loss: 2700 k 50%", 64, 26, 6)]
    [InlineData("chip: sk6812-rgbw, order: rgbw, on_loss: 2700K", 255, 106, 25, 0)]
    public void OnOtherChipsATemperatureIsMixedFromRedGreenAndBlue(string keys, params int[] levels) =>
        Assert.All(levels.Zip(WireOf(keys, loss: 1)), die => Assert.InRange(die.Second - die.First, -2, 2));

    private static byte[] WireOf(string keys, float loss, params byte[] channels)
    {
        OutputPlan output = Yaml(Outputs($"gpio: 10, address: 1/1, pixels: 1, {keys}")).Clean().Outputs[0];
        var renderer = new StripRenderer(output.Map, output.Colour, hasMaster: false, current: null, canLose: true);
        channels.CopyTo(renderer.Channels);
        renderer.Loss.Fill(loss);
        var wire = new byte[output.Map.Bytes];
        renderer.Commit(TimeSpan.Zero, anyLost: true);
        renderer.Shade(TimeSpan.Zero);
        renderer.Write(wire);
        return wire;
    }
}
