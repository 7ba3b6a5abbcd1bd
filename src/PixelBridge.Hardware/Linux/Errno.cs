using System.Runtime.InteropServices;

namespace PixelBridge.Hardware.Linux;

internal static class Errno
{
    public const int NotPermitted = 1;
    public const int NoSuchFile = 2;
    public const int Interrupted = 4;
    public const int NoMemory = 12;
    public const int AccessDenied = 13;
    public const int Busy = 16;
    public const int Invalid = 22;
    public const int WrongDevice = 25;
    public const int NotSupported = 95;
    public const int TimedOut = 110;

    /// <summary>A libc result as the kernel gave it: minus the error number on failure.</summary>
    public static int Of(int result) => result < 0 ? -Marshal.GetLastPInvokeError() : result;

    public static string Describe(int result) => Marshal.GetPInvokeErrorMessage(-result);
}
