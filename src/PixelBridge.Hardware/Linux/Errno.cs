using System.Runtime.InteropServices;

namespace PixelBridge.Hardware.Linux;

internal static class Errno
{
    public const int NotPermitted = 1, NoSuchFile = 2, Interrupted = 4, NoMemory = 12, AccessDenied = 13;
    public const int Busy = 16, Invalid = 22, WrongDevice = 25, NotSupported = 95, TimedOut = 110;

    /// <summary>A libc result as the kernel gave it: minus the error number on failure.</summary>
    public static int Of(int result) => result < 0 ? -Marshal.GetLastPInvokeError() : result;

    public static string Describe(int result) => Marshal.GetPInvokeErrorMessage(-result);
}
