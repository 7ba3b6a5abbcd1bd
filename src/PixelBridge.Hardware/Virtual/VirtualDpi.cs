using PixelBridge.Pixels.Model;
using PixelBridge.Pixels.Waveforms;
using static PixelBridge.Pixels.Waveforms.DpiWaveform;

namespace PixelBridge.Hardware.Virtual;

/// <summary>The pins of a display port that scans a picture out once.</summary>
internal sealed class VirtualDpi
{
    private readonly DpiEncoder _encoder;
    private readonly VirtualPins _pins;
    private readonly uint[] _picture;

    public VirtualDpi(DpiWaveform waveform, IReadOnlyList<StripWiring> wiring, StripModel[] models)
    {
        _encoder = new DpiEncoder(waveform, wiring);
        _pins = new VirtualPins(wiring, models, FirstGpio);
        _picture = new uint[waveform.Lines * Width];
        _encoder.Prepare(_picture, Width);
    }

    public void Play(byte[][] strips)
    {
        _encoder.Draw(strips, _picture, Width);
        _pins.Hold(0, BlankLines * (Width + BlankPixels) * Tick);
        for (int start = 0; start < _picture.Length; start += Width)
        {
            ReadOnlySpan<uint> line = _picture.AsSpan(start, Width);
            while (!line.IsEmpty)
            {
                int change = line.IndexOfAnyExcept(line[0]);
                int run = change < 0 ? line.Length : change;
                _pins.Hold(line[0], run * Tick);
                line = line[run..];
            }
            _pins.Hold(0, BlankPixels * Tick);
        }
        _pins.EndTransfer();
    }
}
