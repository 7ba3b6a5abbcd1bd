using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace PixelBridge.Hardware.Linux;

/// <summary>
/// Lets several threads sleep until a socket has data or an alarm rings, and wakes just one of them (epoll and a
/// timerfd). A socket that has woken a thread wakes no other until it is watched again.
/// </summary>
[SupportedOSPlatform("linux")]
public sealed unsafe partial class EventWait : IDisposable
{
    /// <summary>The bit that <see cref="Wait"/> sets for the alarm.</summary>
    public const uint Alarm = 1u << 31;

    private const int CloseOnExec = 0x80000;
    private const int Monotonic = 1;
    private const int Add = 1;
    private const int Modify = 3;
    private const int MostEvents = 8;
    private const uint Readable = 1;
    private const uint OneShot = 1u << 30;
    private const uint EdgeTriggered = 1u << 31;

    // struct epoll_event is packed on x86-64 alone. In 32-bit words: its size, and where its data starts.
    private static readonly int EventWords = RuntimeInformation.ProcessArchitecture == Architecture.X64 ? 3 : 4;
    private static readonly int DataWord = EventWords - 2;

    private readonly int _epoll = Check(EpollCreate(CloseOnExec));
    private readonly int _timer = Check(TimerCreate(Monotonic, CloseOnExec));

    // It is never read: each write is an edge, and its 64-bit count does not fill.
    private readonly EventCounter _wake = new();

    public EventWait()
    {
        Control(Add, _timer, Readable | EdgeTriggered, Alarm);
        Control(Add, _wake.Descriptor, Readable | EdgeTriggered, bit: 0);
    }

    /// <summary>Closing the socket ends the watch.</summary>
    public void Watch(SafeHandle socket, uint bit, bool again) =>
        Control(again ? Modify : Add, (int)socket.DangerousGetHandle(), Readable | OneShot, bit);

    /// <summary>Replaces the alarm that was set.</summary>
    public void SetAlarm(TimeSpan delay)
    {
        // Zero would switch the timer off.
        long nanoseconds = Math.Max(1, delay.Ticks * TimeSpan.NanosecondsPerTick);
        long* setting = stackalloc long[] { 0, 0, nanoseconds / 1_000_000_000, nanoseconds % 1_000_000_000 };
        Check(TimerSet(_timer, 0, setting, null));
    }

    /// <summary>Ends one thread's <see cref="Wait"/>, or the next if none waits. Any thread may call it.</summary>
    internal void Wake() => _wake.Set();

    /// <summary>The bits of what is ready; none if it was woken, or a signal came first.</summary>
    public uint Wait()
    {
        uint* events = stackalloc uint[4 * MostEvents];
        uint ready = 0;
        for (int count = EpollWait(_epoll, events, MostEvents, -1); count > 0; count--)
            ready |= events[(count - 1) * EventWords + DataWord];
        return ready;
    }

    public void Dispose()
    {
        _wake.Dispose();
        LinuxKernel.Instance.Close(_timer);
        LinuxKernel.Instance.Close(_epoll);
    }

    private void Control(int operation, int descriptor, uint flags, uint bit)
    {
        uint* watch = stackalloc uint[] { flags, 0, 0, 0 };
        watch[DataWord] = bit;
        Check(EpollControl(_epoll, operation, descriptor, watch));
    }

    private static int Check(int result) =>
        result >= 0 ? result : throw new IOException(Marshal.GetLastPInvokeErrorMessage());

    [LibraryImport("libc", EntryPoint = "epoll_create1", SetLastError = true)]
    private static partial int EpollCreate(int flags);

    [LibraryImport("libc", EntryPoint = "epoll_ctl", SetLastError = true)]
    private static partial int EpollControl(int epoll, int operation, int descriptor, uint* watch);

    [LibraryImport("libc", EntryPoint = "epoll_wait")]
    private static partial int EpollWait(int epoll, uint* events, int most, int timeout);

    [LibraryImport("libc", EntryPoint = "timerfd_create", SetLastError = true)]
    private static partial int TimerCreate(int clock, int flags);

    [LibraryImport("libc", EntryPoint = "timerfd_settime", SetLastError = true)]
    private static partial int TimerSet(int timer, int flags, long* setting, long* previous);
}
