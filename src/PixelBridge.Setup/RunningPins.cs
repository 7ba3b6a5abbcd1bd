using System.Text.RegularExpressions;
using PixelBridge.Hardware;
using PixelBridge.Hardware.Boot;

namespace PixelBridge.Setup;

/// <summary>Who has the header's pins in the running system, and whether the next boot will be the same.</summary>
internal sealed partial class RunningPins
{
    private readonly IReadOnlyList<PinClaim> _written;

    /// <param name="config">As it is on the card.</param>
    public RunningPins(SystemFiles system, BootConfig config)
    {
        _written = PinClaims.Of(config, system.Board);
        IReadOnlyList<PinClaim>? claims = LivePins.Read(system);
        Claims = claims ?? [];
        IsCurrent = claims is not null && WasBootedWith(system, config);
    }

    /// <summary>None where the device tree cannot be read.</summary>
    public IReadOnlyList<PinClaim> Claims { get; }

    /// <summary>The tree was read, and was made from the boot files as they stand.</summary>
    public bool IsCurrent { get; }

    /// <summary>Whether the tree shows that a table is wrong to give these pins to a line of config.txt.</summary>
    public bool Disproves(PinClaim claim, IEnumerable<int> gpios, Func<PinClaim, bool> isOwn)
    {
        // The firmware acts on gpio= itself, and leaves no trace in the tree.
        if (!IsCurrent || claim is { Overlay: null, Settings: [{ Name: "gpio" }] }) return false;

        // Nor does a line that setup has switched off.
        if (!_written.Any(each => each.Title == claim.Title && each.Gpios.SequenceEqual(claim.Gpios))) return false;
        return !Claims.Any(live => !isOwn(live) && live.Gpios.Intersect(gpios).Any());
    }

    private static bool WasBootedWith(SystemFiles system, BootConfig config)
    {
        Match boot = BootTime().Match(system.Read("/proc/stat") ?? "");
        if (!boot.Success) return false;
        DateTime booted = DateTime.UnixEpoch.AddSeconds(long.Parse(boot.Groups[1].ValueSpan));
        return config.Files.All(file => File.GetLastWriteTimeUtc(system.PathOf(file)) < booted);
    }

    [GeneratedRegex("^btime ([0-9]{1,11})$", RegexOptions.Multiline)]
    private static partial Regex BootTime();
}
