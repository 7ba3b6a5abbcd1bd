using PixelBridge.Pixels.Model;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware.Virtual;

/// <summary>An SPI controller's data pin.</summary>
internal sealed class VirtualSpi(SpiWaveform waveform, StripModel strip)
{
    private readonly SpiEncoder _encoder = new(waveform);

    public void Play(byte[][] strips)
    {
        foreach (byte value in _encoder.Encode(strips[0]))
        {
            for (int bit = 7; bit >= 0; bit--) strip.Hold((value >> bit & 1) != 0, waveform.Tick);
        }
        strip.EndTransfer();
    }
}
