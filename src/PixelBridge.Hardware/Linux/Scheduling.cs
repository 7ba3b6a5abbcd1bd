using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace PixelBridge.Hardware.Linux;

[SupportedOSPlatform("linux")]
public static unsafe partial class Scheduling
{
    private const int FirstInFirstOut = 1, ResetOnFork = 0x40000000;

    // Below the kernel's interrupt threads, at 50, which bring the packets in.
    private const int Priority = 40;

    /// <summary>Lets the calling thread run ahead of ordinary programs. False where that is not permitted.</summary>
    public static bool TryRealTime()
    {
        int priority = Priority;
        return SetScheduler(0, FirstInFirstOut | ResetOnFork, &priority) == 0;
    }

    /// <summary>A sleep of under a millisecond, which .NET has no call for.</summary>
    public static void Nap(TimeSpan time) => _ = Sleep((uint)time.TotalMicroseconds);

    [LibraryImport("libc", EntryPoint = "sched_setscheduler")]
    private static partial int SetScheduler(int thread, int policy, int* priority);

    [LibraryImport("libc", EntryPoint = "usleep")]
    private static partial int Sleep(uint microseconds);
}
