using System.Text.Json.Serialization;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Setup;

/// <summary>All that the boot files depend on, for one device. Only the driver and numbers are sent to root.</summary>
/// <param name="Bytes">For spi those of a transfer, and otherwise those of the longest strip.</param>
internal sealed record LaneNeeds(DriverKind Driver, int[] Gpios, int Bytes)
{
    // Above the longest transfer that a patch can ask for.
    private const int MostBytes = 1 << 19;

    /// <summary>The outputs' names, in the order of <see cref="Gpios"/>.</summary>
    [JsonIgnore]
    public string[]? Names { get; private init; }

    /// <summary>The device that the plan names.</summary>
    [JsonIgnore]
    public string? Path { get; private init; }

    public static LaneNeeds[] Of(NodePlan node) =>
        [.. node.Lanes.Where(lane => lane.Device.Driver != DriverKind.Virtual).Select(Of)];

    public string NameOf(int gpio) => Names?[Array.IndexOf(Gpios, gpio)] ?? $"gpio{gpio}";

    public bool IsPossibleOn(Board board)
    {
        if (Bytes is < 1 or > MostBytes || Gpios.Length == 0 || Gpios.Distinct().Count() < Gpios.Length) return false;
        if (Gpios.Any(gpio => gpio is < 0 or > PioWaveform.LastGpio)) return false;
        return Driver switch
        {
            DriverKind.Spi => Gpios.Length == 1,
            DriverKind.Dpi => Gpios.Min() >= DpiWaveform.FirstGpio && Bytes <= DpiWaveform.MostBytes,
            DriverKind.Pio => board.HasPio,
            _ => false,
        };
    }

    private static LaneNeeds Of(LanePlan lane)
    {
        DevicePlan device = lane.Device;
        int bytes = device.Waveform is SpiWaveform spi ? spi.TransferBytes : device.Strips.Max(strip => strip.Bytes);
        return new LaneNeeds(device.Driver, [.. lane.Outputs.Select(output => output.Gpio)], bytes)
        {
            Names = [.. lane.Outputs.Select(output => output.Name)],
            Path = device.Path,
        };
    }
}
