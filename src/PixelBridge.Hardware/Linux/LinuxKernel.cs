using System.Runtime.InteropServices;

namespace PixelBridge.Hardware.Linux;

internal sealed unsafe partial class LinuxKernel : IKernel
{
    private const int ReadWrite = 2, CloseOnExec = 0x80000;

    public static LinuxKernel Instance { get; } = new();

    public int Open(string path) => Errno.Of(SysOpen(path, ReadWrite | CloseOnExec));

    public int Ioctl(int descriptor, uint request, Span<byte> argument)
    {
        fixed (byte* pointer = argument) return Errno.Of(SysIoctl(descriptor, request, pointer));
    }

    public void Close(int descriptor) => _ = SysClose(descriptor);

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SysOpen(string path, int flags);

    [LibraryImport("libc", EntryPoint = "ioctl", SetLastError = true)]
    private static partial int SysIoctl(int descriptor, nuint request, byte* argument);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int SysClose(int descriptor);
}
