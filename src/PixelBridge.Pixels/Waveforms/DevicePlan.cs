using PixelBridge.Pixels.Chips;

namespace PixelBridge.Pixels.Waveforms;

public enum DriverKind { Spi, Dpi, Pio, Virtual }

/// <summary>A strip as a driver sees it: a pin, a kind of chip and the bytes in a frame.</summary>
public sealed record StripWiring(int Gpio, Chip Chip, int Bytes);

/// <summary>One device and the strips that share its frame.</summary>
/// <param name="Path">The device node, or null where the driver finds it.</param>
public sealed record DevicePlan(DriverKind Driver, string? Path, Waveform Waveform, IReadOnlyList<StripWiring> Strips)
{
    /// <summary>Plans with the same key are for the same device.</summary>
    public string Key
    {
        get
        {
            if (Driver == DriverKind.Virtual) return $"virtual gpio{Strips[0].Gpio}";
            return Path ?? Driver.ToString().ToLowerInvariant();
        }
    }

    public bool IsSameAs(DevicePlan other) =>
        Key == other.Key && Waveform == other.Waveform && Strips.SequenceEqual(other.Strips);
}
