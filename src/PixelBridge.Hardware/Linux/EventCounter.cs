using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace PixelBridge.Hardware.Linux;

/// <summary>An eventfd: one thread wakes another through the kernel alone, with no lock to wait for.</summary>
[SupportedOSPlatform("linux")]
internal sealed unsafe partial class EventCounter : IDisposable
{
    private const int CloseOnExec = 0x80000;
    private const int NonBlocking = 0x800;
    private const short Readable = 1;

    private readonly SafeFileHandle _handle;

    public EventCounter()
    {
        int descriptor = Create(0, CloseOnExec | NonBlocking);
        if (descriptor < 0) throw new IOException(Marshal.GetLastPInvokeErrorMessage());
        _handle = new SafeFileHandle(descriptor, ownsHandle: true);
    }

    public int Descriptor => (int)_handle.DangerousGetHandle();

    public void Set()
    {
        ulong one = 1;
        _ = Write(_handle, &one, sizeof(ulong));
    }

    /// <summary>Sleeps until it is set, and clears it. It may also return early, for a signal.</summary>
    /// <param name="milliseconds">The longest wait, or -1 for no limit.</param>
    public void Wait(int milliseconds)
    {
        var watch = new PollDescriptor { Descriptor = Descriptor, Wanted = Readable };
        ulong count;
        if (Poll(&watch, 1, milliseconds) > 0) _ = Read(_handle, &count, sizeof(ulong));
    }

    public void Dispose() => _handle.Dispose();

    [LibraryImport("libc", EntryPoint = "eventfd", SetLastError = true)]
    private static partial int Create(uint count, int flags);

    [LibraryImport("libc", EntryPoint = "write")]
    private static partial nint Write(SafeHandle descriptor, ulong* count, nuint length);

    [LibraryImport("libc", EntryPoint = "read")]
    private static partial nint Read(SafeHandle descriptor, ulong* count, nuint length);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(PollDescriptor* descriptors, nuint count, int milliseconds);

    /// <summary>struct pollfd.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct PollDescriptor
    {
        public int Descriptor;
        public short Wanted;
        public short Ready;
    }
}
