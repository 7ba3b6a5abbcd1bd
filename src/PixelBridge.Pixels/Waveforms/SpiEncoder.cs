namespace PixelBridge.Pixels.Waveforms;

/// <summary>Turns a strip's bytes into one SPI transfer: the reset, the symbols and a low tail.</summary>
public sealed class SpiEncoder(SpiWaveform waveform)
{
    private readonly byte[] _transfer = new byte[waveform.TransferBytes];
    private readonly int _zero = Symbol(waveform.ZeroHighBits, waveform.SymbolBits);
    private readonly int _one = Symbol(waveform.OneHighBits, waveform.SymbolBits);

    /// <summary>The result is valid until the next call.</summary>
    public ReadOnlySpan<byte> Encode(ReadOnlySpan<byte> strip)
    {
        Span<byte> symbols = _transfer.AsSpan(waveform.LeadBytes, waveform.DataBytes * waveform.SymbolBits);
        int at = 0;
        foreach (byte value in strip)
        {
            for (int bit = 7; bit >= 0;)
            {
                int first = (value >> bit-- & 1) == 0 ? _zero : _one;
                symbols[at++] = (byte)(waveform.SymbolBits == 8 ? first : first << 4 | ((value >> bit-- & 1) == 0 ? _zero : _one));
            }
        }
        return _transfer;
    }

    private static int Symbol(int highBits, int symbolBits) => ((1 << highBits) - 1) << (symbolBits - highBits);
}
