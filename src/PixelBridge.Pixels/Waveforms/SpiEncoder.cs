using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PixelBridge.Pixels.Waveforms;

/// <summary>Turns a strip's bytes into one SPI transfer: the reset, the symbols and a low tail.</summary>
public sealed class SpiEncoder
{
    private const int Block = 16;

    private readonly SpiWaveform _waveform;
    private readonly byte[] _transfer;
    private readonly int _zero;
    private readonly int _one;
    private readonly Doubling _toSymbols;

    public SpiEncoder(SpiWaveform waveform)
    {
        _waveform = waveform;
        _transfer = new byte[waveform.TransferBytes];
        _zero = ((1 << waveform.ZeroHighBits) - 1) << (waveform.SymbolBits - waveform.ZeroHighBits);
        _one = ((1 << waveform.OneHighBits) - 1) << (waveform.SymbolBits - waveform.OneHighBits);
        _toSymbols = waveform.SymbolBits == 8
            ? Doubling.Of(pair => Symbol(pair, 1), pair => Symbol(pair, 0))
            : Doubling.Of(nibble => TwoSymbols(nibble, 3), nibble => TwoSymbols(nibble, 1));
    }

    private static Doubling ToPairs { get; } = Doubling.Of(nibble => nibble >> 2, nibble => nibble & 3);

    /// <summary>The result is valid until the next call.</summary>
    public ReadOnlySpan<byte> Encode(ReadOnlySpan<byte> strip)
    {
        if (strip.Length < Block) return EncodePlain(strip);

        int symbolBits = _waveform.SymbolBits;
        int last = strip.Length - Block;
        ref byte source = ref MemoryMarshal.GetReference(strip);
        ref byte symbols = ref MemoryMarshal.GetReference(SymbolsFor(strip));
        Doubling toSymbols = _toSymbols;
        Doubling toPairs = ToPairs;

        // The last block overlaps the one before it, so that no bytes are left over.
        for (int next = 0; next < strip.Length; next += Block)
        {
            int at = Math.Min(next, last);
            Vector128<byte> bytes = Vector128.LoadUnsafe(ref source, (nuint)at);
            Vector128<byte> high = bytes >>> 4;
            Vector128<byte> low = bytes & Vector128.Create<byte>(15);
            Vector128<byte> first = Zip.Lower(high, low);
            Vector128<byte> second = Zip.Upper(high, low);
            ref byte to = ref Unsafe.Add(ref symbols, at * symbolBits);
            if (symbolBits == 4)
            {
                toSymbols.Store(first, ref to, 0);
                toSymbols.Store(second, ref to, 2 * Block);
            }
            else
            {
                toSymbols.Store(toPairs.Lower(first), ref to, 0);
                toSymbols.Store(toPairs.Upper(first), ref to, 2 * Block);
                toSymbols.Store(toPairs.Lower(second), ref to, 4 * Block);
                toSymbols.Store(toPairs.Upper(second), ref to, 6 * Block);
            }
        }
        return _transfer;
    }

    /// <summary>What <see cref="Encode"/> must equal.</summary>
    internal ReadOnlySpan<byte> EncodePlain(ReadOnlySpan<byte> strip)
    {
        Span<byte> symbols = SymbolsFor(strip);
        int at = 0;
        foreach (byte value in strip)
        {
            for (int bit = 7; bit >= 0; bit -= 8 / _waveform.SymbolBits)
            {
                symbols[at] = (byte)(_waveform.SymbolBits == 8 ? Symbol(value, bit) : TwoSymbols(value, bit));
                at++;
            }
        }
        return _transfer;
    }

    private Span<byte> SymbolsFor(ReadOnlySpan<byte> strip)
    {
        // The vector stores are not checked one by one.
        ArgumentOutOfRangeException.ThrowIfNotEqual(strip.Length, _waveform.DataBytes);
        return _transfer.AsSpan(_waveform.LeadBytes, strip.Length * _waveform.SymbolBits);
    }

    private int Symbol(int value, int bit) => (value >> bit & 1) == 0 ? _zero : _one;

    // Four-bit symbols go two to a byte: this bit's and the next lower one's.
    private int TwoSymbols(int value, int bit) => Symbol(value, bit) << 4 | Symbol(value, bit - 1);

    /// <summary>Two tables that turn each value from 0 to 15 into two bytes.</summary>
    private readonly struct Doubling(Vector128<byte> first, Vector128<byte> second)
    {
        public static Doubling Of(Func<int, int> first, Func<int, int> second) => new(Table(first), Table(second));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector128<byte> Lower(Vector128<byte> values) =>
            Zip.Lower(Vector128.ShuffleNative(first, values), Vector128.ShuffleNative(second, values));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector128<byte> Upper(Vector128<byte> values) =>
            Zip.Upper(Vector128.ShuffleNative(first, values), Vector128.ShuffleNative(second, values));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Store(Vector128<byte> values, ref byte to, nuint offset)
        {
            Vector128<byte> lower = Lower(values);
            Vector128<byte> upper = Upper(values);
            lower.StoreUnsafe(ref to, offset);
            upper.StoreUnsafe(ref to, offset + Block);
        }

        private static Vector128<byte> Table(Func<int, int> entry) =>
            Vector128.Create<byte>([.. Enumerable.Range(0, Block).Select(value => (byte)entry(value))]);
    }
}
