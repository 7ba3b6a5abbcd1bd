using PixelBridge.Hardware;
using PixelBridge.Hardware.Linux;

namespace PixelBridge.Tests.Hardware;

/// <summary>
/// A machine with one device node, its own system files, and a clock that moves only when something sleeps.
/// </summary>
internal abstract class FakeKernel(string node) : IKernel, IDisposable
{
    protected const int ENOENT = 2;
    protected const int EINTR = 4;
    protected const int EBADF = 9;
    protected const int EACCES = 13;
    protected const int EBUSY = 16;
    protected const int EINVAL = 22;
    protected const int ETIMEDOUT = 110;

    private readonly HashSet<int> _open = [];

    public TempFolder Files { get; } = new();

    public SystemFiles System => new(Files.Root);

    public Wires Wires { get; } = new();

    public TimeSpan Now { get; protected set; } = TimeSpan.FromSeconds(1000);

    public int OpenError { get; set; }

    /// <summary>An ioctl that fails, and its error number.</summary>
    public (uint Request, int Error) Refuses { get; set; }

    /// <summary>How many of the next waits a signal cuts short.</summary>
    public int Interruptions { get; set; }

    public int Opens { get; private set; }

    public bool IsOpen => _open.Count > 0;

    /// <summary>The hardware was stopped with a frame on the wire.</summary>
    public bool CutOff { get; protected set; }

    public int Open(string path)
    {
        if (OpenError != 0) return -OpenError;
        if (path != node) return -ENOENT;
        Opens++;
        _open.Add(Opens);
        return Opens;
    }

    public int Ioctl(int descriptor, uint request, Span<byte> argument)
    {
        int size = (int)(request >> 16 & 0x3FFF);
        if (!_open.Contains(descriptor)) return -EBADF;
        if (argument.Length < size) Assert.Fail("The kernel would read past the argument.");
        return request == Refuses.Request ? -Refuses.Error : Handle(request, argument);
    }

    public void Close(int descriptor)
    {
        Assert.True(_open.Remove(descriptor), "The device was closed twice.");
        Release();
    }

    public void SleepUntil(TimeSpan time) => Now = time > Now ? time : Now;

    public virtual int Read(int descriptor, Span<byte> buffer, TimeSpan timeout) => throw new NotSupportedException();

    public virtual int Map(int descriptor, long offset, int length, out nint address) =>
        throw new NotSupportedException();

    public virtual void Unmap(nint address, int length) => throw new NotSupportedException();

    public void Dispose() => Files.Dispose();

    protected abstract int Handle(uint request, Span<byte> argument);

    protected virtual void Release() { }

    protected bool IsInterrupted()
    {
        if (Interruptions == 0) return false;
        Interruptions--;
        return true;
    }

    protected static int U16(Span<byte> bytes, int at) => BitConverter.ToUInt16(bytes[at..]);

    protected static uint U32(Span<byte> bytes, int at) => BitConverter.ToUInt32(bytes[at..]);

    protected static unsafe Span<byte> Pointed(Span<byte> bytes, int at, int length) =>
        new((void*)BitConverter.ToUInt64(bytes[at..]), length);

    protected static void Put(Span<byte> bytes, int at, uint value) => BitConverter.TryWriteBytes(bytes[at..], value);
}
