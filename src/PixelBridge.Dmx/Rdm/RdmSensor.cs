namespace PixelBridge.Dmx.Rdm;

/// <summary>A sensor's definition, with E1.20's codes for its type and unit.</summary>
/// <param name="Decimals">Up to three. Its values are whole numbers of the last of them.</param>
internal sealed record RdmSensor(
    string Name, int Type, int Unit, int Decimals, (int Least, int Most) Range, (int Least, int Most) Normal)
{
    public static RdmSensor Current { get; } =
        new("Output current (calculated)", Type: 2, Unit: 5, Decimals: 2, Range: (0, 32_767), Normal: (0, 32_767));

    public static RdmSensor FrameRate { get; } =
        new("Output frame rate", Type: 3, Unit: 8, Decimals: 0, Range: (0, 10_000), Normal: (0, 10_000));

    // A Pi slows down at 80 °C.
    public static RdmSensor Temperature { get; } =
        new("Processor temperature", Type: 0, Unit: 1, Decimals: 1, Range: (-400, 1250), Normal: (0, 800));

    /// <param name="reading">In its unit.</param>
    public int ValueOf(double reading) =>
        (int)Math.Clamp(Math.Round(reading * Math.Pow(10, Decimals)), Range.Least, Range.Most);
}
