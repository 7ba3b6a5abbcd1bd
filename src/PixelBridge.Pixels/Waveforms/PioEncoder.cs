using System.Buffers.Binary;

namespace PixelBridge.Pixels.Waveforms;

/// <summary>
/// Turns strips into one transfer for the state machine: a word with the reset in microseconds, a word with the number
/// of slices, both less one as its loops count, and the slices.
/// </summary>
public sealed class PioEncoder
{
    public const int HeaderBytes = 8;

    private readonly BitSlicer _slicer;
    private readonly byte[] _transfer;

    public PioEncoder(PioWaveform waveform, IReadOnlyList<StripWiring> strips)
    {
        _slicer = new BitSlicer(strips, waveform.LowestGpio, waveform.SliceBytes);
        _transfer = PixelMemory.Of<byte>(waveform.TransferBytes);
        BinaryPrimitives.WriteInt32LittleEndian(_transfer, waveform.ResetMicroseconds - 1);
        BinaryPrimitives.WriteInt32LittleEndian(_transfer.AsSpan(4), waveform.DataBytes * 8 - 1);
    }

    /// <summary>The result is valid until the next call.</summary>
    public ReadOnlySpan<byte> Encode(byte[][] strips)
    {
        _slicer.Slice(strips, _transfer.AsSpan(HeaderBytes));
        return _transfer;
    }
}
