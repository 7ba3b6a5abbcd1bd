using System.Runtime.InteropServices;

namespace PixelBridge.Hardware.Linux;

internal sealed unsafe partial class LinuxKernel : IKernel
{
    private const int ReadOnly = 0;
    private const int ReadWrite = 2;
    private const int CloseOnExec = 0x80000;
    private const int Readable = 1;
    private const int ReadWritePages = 3;
    private const int Shared = 1;
    private const int MonotonicClock = 1;
    private const int AbsoluteTime = 1;

    public static LinuxKernel Instance { get; } = new();

    public TimeSpan Now
    {
        get
        {
            _ = SysClockGetTime(MonotonicClock, out TimeSpec now);
            long ticks = now.Seconds * TimeSpan.TicksPerSecond + now.Nanoseconds / TimeSpan.NanosecondsPerTick;
            return TimeSpan.FromTicks(ticks);
        }
    }

    public int Open(string path) => Errno.Of(SysOpen(path, ReadWrite | CloseOnExec));

    public static int OpenToRead(string path) => Errno.Of(SysOpen(path, ReadOnly | CloseOnExec));

    public int Ioctl(int descriptor, uint request, Span<byte> argument)
    {
        fixed (byte* pointer = argument) return Errno.Of(SysIoctl(descriptor, request, pointer));
    }

    public void Close(int descriptor) => _ = SysClose(descriptor);

    public int Read(int descriptor, Span<byte> buffer, TimeSpan timeout)
    {
        var wanted = new PollRequest(descriptor, Readable, 0);
        int ready = Errno.Of(SysPoll(&wanted, 1, (int)Math.Ceiling(timeout.TotalMilliseconds)));
        if (ready <= 0) return ready == 0 ? -Errno.TimedOut : ready;
        fixed (byte* pointer = buffer) return Errno.Of((int)SysRead(descriptor, pointer, (nuint)buffer.Length));
    }

    public int Map(int descriptor, long offset, int length, out nint address)
    {
        address = SysMap(0, (nuint)length, ReadWritePages, Shared, descriptor, offset);
        return Errno.Of(address == -1 ? -1 : 0);
    }

    public void Unmap(nint address, int length) => _ = SysUnmap(address, (nuint)length);

    public void SleepUntil(TimeSpan time)
    {
        var (seconds, ticks) = Math.DivRem(time.Ticks, TimeSpan.TicksPerSecond);
        var until = new TimeSpec(seconds, ticks * TimeSpan.NanosecondsPerTick);
        while (SysClockSleep(MonotonicClock, AbsoluteTime, until, 0) == Errno.Interrupted) { }
    }

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SysOpen(string path, int flags);

    [LibraryImport("libc", EntryPoint = "ioctl", SetLastError = true)]
    private static partial int SysIoctl(int descriptor, nuint request, byte* argument);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int SysClose(int descriptor);

    [LibraryImport("libc", EntryPoint = "poll", SetLastError = true)]
    private static partial int SysPoll(PollRequest* requests, nuint count, int milliseconds);

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint SysRead(int descriptor, byte* buffer, nuint length);

    [LibraryImport("libc", EntryPoint = "mmap", SetLastError = true)]
    private static partial nint SysMap(
        nint address, nuint length, int protection, int flags, int descriptor, long offset);

    [LibraryImport("libc", EntryPoint = "munmap")]
    private static partial int SysUnmap(nint address, nuint length);

    [LibraryImport("libc", EntryPoint = "clock_gettime")]
    private static partial int SysClockGetTime(int clock, out TimeSpec time);

    [LibraryImport("libc", EntryPoint = "clock_nanosleep")]
    private static partial int SysClockSleep(int clock, int flags, in TimeSpec time, nint remaining);

    private readonly record struct PollRequest(int Descriptor, short Events, short Returned);

    // As on 64-bit Linux, which is all that the program is built for.
    private readonly record struct TimeSpec(long Seconds, long Nanoseconds);
}
