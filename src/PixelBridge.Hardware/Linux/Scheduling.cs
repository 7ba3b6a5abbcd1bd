using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace PixelBridge.Hardware.Linux;

[SupportedOSPlatform("linux")]
public static unsafe partial class Scheduling
{
    private const int Ordinary = 0;
    private const int FirstInFirstOut = 1;
    private const int ResetOnFork = 0x40000000;

    // Below the kernel's interrupt threads, at 50, which bring the packets in.
    private const int Priority = 40;

    /// <summary>Lets the calling thread run ahead of ordinary programs. False where that is not permitted.</summary>
    public static bool TryRealTime() => TrySet(thread: 0, realTime: true);

    /// <summary>The kernel's number for the calling thread.</summary>
    internal static int CurrentThread() => GetThreadId();

    /// <param name="thread">The kernel's number for it, or 0 for the calling one.</param>
    internal static bool TrySet(int thread, bool realTime)
    {
        // Only a privileged process may take ResetOnFork off again, so it stays on both ways.
        int policy = (realTime ? FirstInFirstOut : Ordinary) | ResetOnFork;
        int priority = realTime ? Priority : 0;
        return SetScheduler(thread, policy, &priority) == 0;
    }

    /// <summary>A sleep of under a millisecond, which .NET has no call for.</summary>
    public static void Nap(TimeSpan time) => _ = Sleep((uint)time.TotalMicroseconds);

    [LibraryImport("libc", EntryPoint = "sched_setscheduler")]
    private static partial int SetScheduler(int thread, int policy, int* priority);

    [LibraryImport("libc", EntryPoint = "gettid")]
    private static partial int GetThreadId();

    [LibraryImport("libc", EntryPoint = "usleep")]
    private static partial int Sleep(uint microseconds);
}
