using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware.Boot;

/// <summary>The package's overlay for the display port, which takes only the pins that it is given.</summary>
internal static class DpiOverlay
{
    public const string Name = "pixelbridge-dpi";

    /// <summary>The package's own copy. Its scripts put another on the boot partition.</summary>
    public const string Shipped = $"/usr/share/pixelbridge/{Name}.dtbo";

    // Old firmware cuts a line off at 80 characters.
    private const int PinsALine = 7;

    private static readonly int[] AllPins =
        [.. Enumerable.Range(DpiWaveform.FirstGpio, DpiWaveform.LastGpio - DpiWaveform.FirstGpio + 1)];

    public static IEnumerable<string> Parameters => AllPins.Select(ParameterOf);

    /// <summary>False where the program was installed without its package.</summary>
    public static bool IsAtHand(SystemFiles system, BootConfig config) =>
        File.Exists(system.PathOf(Shipped)) || File.Exists(system.PathOf(config.PathOfOverlay(Name)));

    /// <summary>For config.txt.</summary>
    public static string[] Lines(IEnumerable<int> gpios)
    {
        string[] lists = [.. gpios.Order().Select(ParameterOf).Chunk(PinsALine).Select(some => string.Join(',', some))];
        return [$"dtoverlay={Name},{lists[0]}", .. lists[1..].Select(list => $"dtparam={list}")];
    }

    /// <summary>A pin is taken once it is named, whatever the value. With none named, all are.</summary>
    public static int[] PinsOf(BootOverlay overlay)
    {
        int[] named = [.. AllPins.Where(gpio => overlay[ParameterOf(gpio)] is not null)];
        return named.Length > 0 ? named : AllPins;
    }

    private static string ParameterOf(int gpio) => $"gpio{gpio}";
}
