using PixelBridge.Hardware;
using PixelBridge.Hardware.Boot;

namespace PixelBridge.Setup;

/// <summary>
/// All that <c>doctor</c> may look at. It reads files and their owners, and opens no device, so a show can go on.
/// </summary>
/// <param name="Caller">The user who asks.</param>
/// <param name="OwnerOf">Given a path under the system's root; null where there is no such file.</param>
internal sealed record Machine(SystemFiles System, string Caller, Func<string, FileOwner?> OwnerOf)
{
    public static Machine Local => new(SystemFiles.Local, Environment.UserName, FileOwner.Of);

    /// <summary>The daemon is asking, from its sandbox.</summary>
    public bool IsDaemon { get; init; }

    public FileOwner? Find(string path) => OwnerOf(System.PathOf(path));

    /// <summary>The names in a folder that match, in order.</summary>
    public string[] List(string folder, string pattern)
    {
        var found = new DirectoryInfo(System.PathOf(folder));
        if (!found.Exists) return [];
        var options = new EnumerationOptions { IgnoreInaccessible = true };
        return [.. found.EnumerateFileSystemInfos(pattern, options).Select(entry => entry.Name).Order()];
    }
}
