using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace PixelBridge.Hardware.Linux;

[SupportedOSPlatform("linux")]
public static partial class Folders
{
    private const int ReadOnlyCloseOnExec = 0x80000;

    /// <summary>Makes a rename in the folder survive a power cut. .NET cannot open a folder.</summary>
    public static void Flush(string path)
    {
        int descriptor = Open(path, ReadOnlyCloseOnExec);
        if (descriptor < 0) return;
        _ = Sync(descriptor);
        LinuxKernel.Instance.Close(descriptor);
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fsync")]
    private static partial int Sync(int descriptor);
}
