using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace PixelBridge.Hardware.Linux;

[SupportedOSPlatform("linux")]
public static partial class Folders
{
    /// <summary>Makes a rename in the folder survive a power cut. .NET cannot open a folder.</summary>
    public static void Flush(string path)
    {
        int descriptor = LinuxKernel.OpenToRead(path);
        if (descriptor < 0) return;
        _ = Sync(descriptor);
        LinuxKernel.Instance.Close(descriptor);
    }

    /// <summary>
    /// Renames a flushed file over another. FAT has no journal, and writes a file's new entry only when the file itself
    /// is flushed. Until then the old file is held open, or the entry on the card could point at freed clusters.
    /// </summary>
    internal static void Replace(string draft, string path)
    {
        int old = LinuxKernel.OpenToRead(path);
        try
        {
            File.Move(draft, path, overwrite: true);
            Flush(Path.GetDirectoryName(path)!);
            Flush(path);
        }
        finally
        {
            if (old >= 0) LinuxKernel.Instance.Close(old);
        }
    }

    [LibraryImport("libc", EntryPoint = "fsync")]
    private static partial int Sync(int descriptor);
}
