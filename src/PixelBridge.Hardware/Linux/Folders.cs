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

    [LibraryImport("libc", EntryPoint = "fsync")]
    private static partial int Sync(int descriptor);
}
