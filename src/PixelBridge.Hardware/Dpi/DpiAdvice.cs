using System.Text.RegularExpressions;
using PixelBridge.Hardware.Boot;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware.Dpi;

/// <summary>The changes to the boot files that the dpi driver's refusals end with.</summary>
internal static partial class DpiAdvice
{
    // The sizes that vc4-kms-v3d has a parameter for.
    private static readonly int[] PoolMegabytes = [128, 192, 256, 320, 384, 448, 512];

    // A reload holds four of the tallest pictures for a moment.
    private const int MostMegabytesUsed = 64;

    public static string BootLines(SystemFiles system, DevicePlan plan)
    {
        IEnumerable<string> lines = ((DpiWaveform)plan.Waveform).BootLines;
        string others = "switch off SPI, I2C and the serial port there";
        if (DpiOverlay.IsAtHand(system, new BootConfig(system)))
        {
            lines = [lines.First(), .. DpiOverlay.Lines(plan.Strips.Select(strip => strip.Gpio))];
            others = "in place of any other overlay for the display port";
        }
        return $"put the lines {string.Join(", ", lines.Select(line => $"'{line}'"))} in " +
               $"{system.BootFolder}/config.txt, {others}, add {DpiWaveform.KernelArgument} to the one line in " +
               $"{system.BootFolder}/cmdline.txt, then reboot.";
    }

    /// <summary>The pool's default differs by board, so a fixed size could shrink it.</summary>
    public static string MoreMemory(SystemFiles system)
    {
        const string UseLess = "stop any camera or video program, or shorten the longest strip.";
        Match total = PoolKilobytes().Match(system.Read("/proc/meminfo") ?? "");
        if (!total.Success) return UseLess;
        int wanted = int.Parse(total.Groups[1].ValueSpan) / 1024 + MostMegabytesUsed;
        int size = Array.Find(PoolMegabytes, megabytes => megabytes >= wanted);
        if (size == 0) return UseLess;
        return $"write 'dtoverlay=vc4-kms-v3d,cma-{size}' in {system.BootFolder}/config.txt and reboot, {UseLess}";
    }

    [GeneratedRegex(@"^CmaTotal:\s+([0-9]{1,9}) kB", RegexOptions.Multiline)]
    private static partial Regex PoolKilobytes();
}
