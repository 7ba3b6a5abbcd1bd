namespace PixelBridge.Hardware.Pio;

/// <summary>The eight DMA channels of a Pi 5's RP1, which PIO shares with SPI and sound.</summary>
internal static class Rp1Dma
{
    private const string Channels = "/sys/class/dma";

    // A device is named after its address, of which only the offset inside RP1 is fixed.
    private const string Controller = "188000.dma";

    /// <summary>Older kernels oops on closing a PIO descriptor that asked for a channel and got none.</summary>
    /// <exception cref="DeviceException">Every channel is known to be taken.</exception>
    public static void RequireFreeChannel(SystemFiles system, string path)
    {
        if (!AreAllTaken(system)) return;
        throw new DeviceException(
            $"{path} has no free DMA channel: all are in use, and each SPI bus takes two; remove overlays that " +
            $"you do not need, for SPI or sound, from {system.BootFolder}/config.txt, then reboot.");
    }

    private static bool AreAllTaken(SystemFiles system)
    {
        try
        {
            DirectoryInfo[] channels = [.. new DirectoryInfo(system.PathOf(Channels)).GetDirectories().Where(IsOfRp1)];
            return channels.Length > 0 && channels.All(channel => IsTaken(system, channel.Name));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static bool IsOfRp1(DirectoryInfo channel)
    {
        string? device = new DirectoryInfo(Path.Join(channel.FullName, "device")).LinkTarget;
        return device is not null && device.EndsWith(Controller, StringComparison.Ordinal);
    }

    private static bool IsTaken(SystemFiles system, string channel) =>
        int.TryParse(system.Read($"{Channels}/{channel}/in_use"), out int users) && users > 0;
}
