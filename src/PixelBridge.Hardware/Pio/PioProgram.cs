using PixelBridge.Pixels.Waveforms;
using static PixelBridge.Pixels.Waveforms.PioWaveform;

namespace PixelBridge.Hardware.Pio;

/// <summary>
/// The state machine's program and registers. The reset travels with the data, so it holds however the kernel blocks,
/// and the machine waits for data only while the pins are low.
/// </summary>
internal static class PioProgram
{
    public const int Length = 9;

    private const int SystemTick = 5;
    private const int Jump = 0x0000;
    private const int Out = 0x6000;
    private const int Move = 0xA000;
    private const int Pins = 0;
    private const int X = 1;
    private const int Y = 2;
    private const int Zeros = 3;
    private const int Ones = 8 | Zeros;
    private const int WhileYCountsDown = 4;
    private const uint JoinFifos = 1 << 30;
    private const uint ShiftRight = 1 << 19;
    private const uint AutoPull = 1 << 17;

    // An instruction lasts 32 cycles at most, so a microsecond of reset takes two.
    private const int HalfMicrosecond = 500 / Tick;

    /// <summary>Jumps count from the first instruction; the firmware moves them with the program.</summary>
    public static ushort[] Instructions(PioWaveform waveform) =>
    [
        Word(Out, Y, 32),
        Word(Move, X, X, HalfMicrosecond),
        Word(Jump, WhileYCountsDown, 1, HalfMicrosecond),
        Word(Out, Y, 32),
        Word(Out, X, waveform.SliceBytes * 8),
        Word(Move, Pins, Ones, waveform.Pulses.ZeroHigh),
        Word(Move, Pins, X, waveform.Pulses.OneHigh - waveform.Pulses.ZeroHigh),
        Word(Move, Pins, Zeros, waveform.Pulses.Period - waveform.Pulses.OneHigh - 2),
        Word(Jump, WhileYCountsDown, 4),
    ];

    /// <summary>CLKDIV, EXECCTRL, SHIFTCTRL and PINCTRL for the program loaded at <paramref name="origin"/>.</summary>
    public static uint[] Registers(PioWaveform waveform, int origin) =>
    [
        Tick / SystemTick << 16,
        (uint)((origin + Length - 1) << 12 | origin << 7),
        JoinFifos | ShiftRight | AutoPull,
        (uint)(waveform.PinSpan << 20 | waveform.LowestGpio),
    ];

    private static ushort Word(int opcode, int first, int second, int cycles = 1) =>
        (ushort)(opcode | (cycles - 1) << 8 | first << 5 | second % 32);
}
