using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Reports;

/// <summary>What a form needs to know of this board and of the chips. The names are those of its JSON.</summary>
internal sealed record BoardReport(string Name, PinReport[] Pins, ChipReport[] Chips)
{
    public static BoardReport Of(Board board) => new(
        Name: board.Name,
        Pins: [.. Enumerable.Range(1, Header.Pins).Select(pin => PinReport.Of(pin, board))],
        Chips: [.. Chip.All.Select(chip => new ChipReport(chip.Name, chip.Order, chip.Dies))]);
}

/// <param name="Usable">With <c>driver: auto</c>.</param>
/// <param name="Caution">Why another pin is better, if one is free.</param>
internal sealed record PinReport(int Pin, int? Gpio, string Name, bool Usable, string? Caution)
{
    public static PinReport Of(int pin, Board board)
    {
        int? gpio = Header.GpioOf(pin);
        int firstUsable = board.HasPio ? 0 : DpiWaveform.FirstGpio;
        string? caution = gpio switch
        {
            0 or 1 => "The Pi looks for a HAT here while it boots.",
            2 or 3 => "It is pulled high while PixelBridge is not running.",
            14 or 15 => "It may carry the serial console.",
            _ => null,
        };
        return new PinReport(pin, gpio, Header.NameOf(pin), Usable: gpio >= firstUsable, caution);
    }
}

/// <param name="Dies">In the order that a console sends them.</param>
internal sealed record ChipReport(string Name, string Order, string Dies);
