using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Patching.Import;

/// <summary>The pins that an import fills in, which every board can drive together.</summary>
internal static class Pins
{
    public const int Most = DpiWaveform.LastGpio - DpiWaveform.FirstGpio + 1;

    private const int LoneGpio = 10;

    /// <param name="index">The output's among its node's, from 0.</param>
    /// <param name="count">How many its node has.</param>
    public static int GpioOf(int index, int count) => count == 1 ? LoneGpio : DpiWaveform.FirstGpio + index;
}
