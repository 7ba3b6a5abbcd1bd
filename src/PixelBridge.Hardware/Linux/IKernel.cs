namespace PixelBridge.Hardware.Linux;

/// <summary>
/// The system calls that drivers make. As in the kernel itself, a negative result is minus the error number.
/// </summary>
internal interface IKernel
{
    /// <summary>Opens for reading and writing, closed on exec.</summary>
    int Open(string path);

    int Ioctl(int descriptor, uint request, Span<byte> argument);

    void Close(int descriptor);

    /// <summary>Waits for something to read, then reads it. The result is minus ETIMEDOUT if nothing came.</summary>
    int Read(int descriptor, Span<byte> buffer, TimeSpan timeout);

    /// <summary>Maps a device's memory, shared, for reading and writing.</summary>
    int Map(int descriptor, long offset, int length, out nint address);

    void Unmap(nint address, int length);

    /// <summary>The monotonic clock.</summary>
    TimeSpan Now { get; }

    /// <summary>Sleeps until <see cref="Now"/> is this or later, to well within a millisecond.</summary>
    void SleepUntil(TimeSpan time);
}
