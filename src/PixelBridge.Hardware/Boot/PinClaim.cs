namespace PixelBridge.Hardware.Boot;

/// <summary>Header pins that config.txt, or the running system, gives to something.</summary>
/// <param name="Title">What has them, to stand in a sentence.</param>
/// <param name="Overlay">The overlay that asks for them, if one does.</param>
/// <param name="Settings">The settings and parameters that ask for them or choose them.</param>
public sealed record PinClaim(
    string Title,
    IReadOnlyList<int> Gpios,
    BootOverlay? Overlay,
    IReadOnlyList<BootSetting> Settings)
{
    /// <summary>The bus's number, if this is an SPI bus with nothing but spidev on it.</summary>
    public int? SpiBus { get; init; }

    public bool IsSerialPort { get; init; }

    /// <summary>The serial port is on by default, so removing lines is not enough.</summary>
    public bool IsDefault { get; init; }

    /// <summary>Its path in the device tree, for a claim that was read from the running system.</summary>
    internal string? Node { get; init; }

    /// <summary>The DPI port of the running system.</summary>
    internal bool IsDisplayPort { get; init; }

    /// <summary>The line that decides it. Null for a default.</summary>
    public BootLine? Line => Overlay?.Line ?? (Settings is [.., var last] ? last.Line : null);
}
