using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Pixels.Colour;

public class CurrentModelTests
{
    // The SK6812MINI-RGBW draws 8 mA a colour die and 16.5 mA for white.
    [Theory]
    [InlineData(0, 8)]
    [InlineData(3, 16.5)]
    [InlineData(4, 16.5)]
    [InlineData(7, 8)]
    [InlineData(11, 16.5)]
    public void TheWhiteDieIsCountedAtItsByteInEachSegmentsOrder(int litByte, double milliamps)
    {
        const string Segments = "[{address: 1/1, pixels: 1}, {pixels: 1, order: wrgb}, {pixels: 1}]";
        var output = Yaml(Outputs($"gpio: 10, chip: sk6812mini-rgbw, segments: {Segments}")).Clean().Outputs[0];
        byte[] wire = new byte[12];
        wire[litByte] = 255;
        Assert.Equal(milliamps, output.Current.LoadOf(wire), tolerance: 0.001);
    }
}
