using PixelBridge.Pixels.Chips;

namespace PixelBridge.Pixels.Waveforms;

public enum DriverKind { Spi, Dpi, Pio, Virtual }

/// <summary>A strip as a driver sees it: a pin, a kind of chip and the bytes in a frame.</summary>
public sealed record StripWiring(int Gpio, Chip Chip, int Bytes);

/// <summary>How one kind of hardware draws a set of strips' bits.</summary>
public abstract record Waveform
{
    /// <summary>The wire time of one frame with its reset.</summary>
    public abstract TimeSpan FrameTime { get; }

    /// <summary>The pulses that strips see.</summary>
    public abstract PulseShape Shape { get; }
}

/// <summary>One device and the strips that share its frame.</summary>
/// <param name="Path">The device node, or null where the driver finds it.</param>
public sealed record DevicePlan(DriverKind Driver, string? Path, Waveform Waveform, IReadOnlyList<StripWiring> Strips)
{
    /// <summary>Plans with the same key are for the same device.</summary>
    public string Key => Driver == DriverKind.Virtual ? $"virtual gpio{Strips[0].Gpio}" : Path ?? Driver.ToString().ToLowerInvariant();

    public bool IsSameAs(DevicePlan other) => Key == other.Key && Waveform == other.Waveform && Strips.SequenceEqual(other.Strips);
}
