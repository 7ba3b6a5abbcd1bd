using System.Buffers.Binary;
using PixelBridge.Pixels.Model;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware.Virtual;

/// <summary>The pins of a state machine that is fed a transfer.</summary>
internal sealed class VirtualPio(PioWaveform waveform, IReadOnlyList<StripWiring> wiring, StripModel[] models)
{
    private readonly PioEncoder _encoder = new(waveform, wiring);
    private readonly VirtualPins _pins = new(wiring, models, waveform.LowestGpio);

    public void Play(byte[][] strips)
    {
        ReadOnlySpan<byte> transfer = _encoder.Encode(strips);
        PulseShape shape = waveform.Shape;
        _pins.Hold(0, (BinaryPrimitives.ReadInt32LittleEndian(transfer) + 1) * 1000);

        int at = PioEncoder.HeaderBytes;
        int sliceBytes = waveform.SliceBytes;
        for (int left = BinaryPrimitives.ReadInt32LittleEndian(transfer[4..]); left >= 0; left--)
        {
            uint slice = 0;
            for (int part = 0; part < sliceBytes; part++) slice |= (uint)transfer[at + part] << 8 * part;
            at += sliceBytes;
            _pins.Hold(uint.MaxValue, shape.T0H);
            _pins.Hold(slice, shape.T1H - shape.T0H);
            _pins.Hold(0, shape.Period - shape.T1H);
        }
        _pins.EndTransfer();
    }
}
