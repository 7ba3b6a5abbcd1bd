using PixelBridge.Hardware.Linux;

namespace PixelBridge.Loop;

/// <summary>
/// Wakes one waiting thread, as an AutoResetEvent does. .NET's events share a lock on Linux, for which a show thread
/// could have to wait while an ordinary one that holds it is off its core. This takes none.
/// </summary>
internal sealed class Signal : IDisposable
{
    private readonly EventCounter? _linux;
    private readonly AutoResetEvent? _elsewhere;
    private int _isSet;

    public Signal()
    {
        if (OperatingSystem.IsLinux()) _linux = new EventCounter();
        else _elsewhere = new AutoResetEvent(false);
    }

    /// <summary>Setting it again before the waiter has woken costs no system call.</summary>
    public void Set()
    {
        if (Interlocked.Exchange(ref _isSet, 1) == 1) return;
        if (OperatingSystem.IsLinux()) _linux!.Set();
        else _elsewhere!.Set();
    }

    /// <summary>False if the time ran out first.</summary>
    /// <param name="until">By <see cref="Clock"/>.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public bool Wait(TimeSpan until, CancellationToken cancellation = default)
    {
        using CancellationTokenRegistration waking = cancellation.UnsafeRegister(self => ((Signal)self!).Set(), this);
        while (true)
        {
            bool wasSet = Interlocked.Exchange(ref _isSet, 0) == 1;
            cancellation.ThrowIfCancellationRequested();
            if (wasSet) return true;

            double left = Math.Ceiling((until - Clock.Now).TotalMilliseconds);
            if (left <= 0) return false;
            int milliseconds = (int)Math.Min(left, int.MaxValue);
            if (OperatingSystem.IsLinux()) _linux!.Wait(milliseconds);
            else _elsewhere!.WaitOne(milliseconds);
        }
    }

    public void Dispose()
    {
        if (OperatingSystem.IsLinux()) _linux!.Dispose();
        else _elsewhere!.Dispose();
    }
}
