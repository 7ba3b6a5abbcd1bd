namespace PixelBridge.Hardware.Dpi;

/// <summary>Plymouth, which is master of every display card from early in the boot until logins are allowed.</summary>
internal static class BootSplash
{
    public const string Program = "plymouthd";

    /// <summary>The kernel argument without which it leaves the cards alone.</summary>
    public const string Argument = "splash";

    public static bool IsRunning(SystemFiles system) =>
        system.ProcessIds().Any(id => system.Read($"/proc/{id}/comm")?.TrimEnd() == Program);
}
