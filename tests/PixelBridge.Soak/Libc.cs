using System.Runtime.InteropServices;

namespace PixelBridge.Soak;

internal static partial class Libc
{
    private const int HangUp = 1;
    private const int Ordinary = 0;
    private const int FirstInFirstOut = 1;
    private const int ResetOnFork = 0x40000000;
    private const int CallingThread = 0;

    // Below the node's show threads, at 40.
    private const int Priority = 30;

    /// <summary>For the calling thread only. False where that is not permitted.</summary>
    public static bool TrySetRealTime(bool realTime)
    {
        int policy = realTime ? FirstInFirstOut : Ordinary;
        int priority = realTime ? Priority : 0;
        return SetScheduler(CallingThread, policy | ResetOnFork, in priority) == 0;
    }

    public static void SendHangUp(int process)
    {
        if (Kill(process, HangUp) != 0) throw new IOException($"Process {process} could not be sent SIGHUP.");
    }

    [LibraryImport("libc", EntryPoint = "sched_setscheduler")]
    private static partial int SetScheduler(int thread, int policy, in int priority);

    [LibraryImport("libc", EntryPoint = "kill")]
    private static partial int Kill(int process, int signal);
}
