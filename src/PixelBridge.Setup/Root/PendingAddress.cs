using System.Text.Json;
using PixelBridge.Hardware;
using PixelBridge.Setup.Networking;

namespace PixelBridge.Setup.Root;

/// <summary>An address that awaits confirmation. Root keeps it in a file, for a daemon that has restarted.</summary>
/// <param name="Deadline">On <see cref="SystemFiles.Uptime"/>, which the network does not set.</param>
internal sealed record PendingAddress(AddressChoice Choice, TimeSpan Deadline)
{
    public const string Path = $"{Services.RunFolder}/pending.json";

    public static PendingAddress? Read(SystemFiles system)
    {
        // This is asked for every request, and an exception would cost far more.
        if (!File.Exists(system.PathOf(Path)) || system.Read(Path) is not { } json) return null;
        return JsonSerializer.Deserialize(json, RootJson.Default.PendingAddress);
    }

    public static void Delete(SystemFiles system) => File.Delete(system.PathOf(Path));

    public void Write(SystemFiles system)
    {
        Directory.CreateDirectory(system.PathOf(Services.RunFolder));
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(this, RootJson.Default.PendingAddress);
        AtomicFile.Write(system.PathOf(Path), json);
    }
}
