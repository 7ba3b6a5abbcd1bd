using PixelBridge.Engine;
using PixelBridge.Hardware;
using PixelBridge.Hardware.Linux;

namespace PixelBridge.Loop;

/// <summary>A rendered frame on its way to a device.</summary>
/// <param name="Reopens">The device failed last time, and is closed.</param>
internal readonly record struct Transfer(DeviceOutputs Outputs, Device Device, bool Reopens);

/// <summary>One of the show's threads: its priority, and the transfer that it makes outside the show's lock.</summary>
internal sealed class ShowThread
{
    private const int StackBytes = 256 * 1024;

    private readonly Thread _thread;
    private volatile int _id;
    private volatile bool _isRealTime;

    // The first is written last and read first, and so carries the other two to whichever thread collects them.
    private volatile DeviceOutputs? _sent;
    private TimeSpan _sentAt;
    private string? _fault;

    public ShowThread(Action<ShowThread> work)
    {
        _thread = new Thread(Run, StackBytes) { Name = "show", IsBackground = true };

        void Run()
        {
            _id = OperatingSystem.IsLinux() ? Scheduling.CurrentThread() : -1;
            work(this);
        }
    }

    /// <summary>Returns once it runs.</summary>
    public void Start()
    {
        _thread.Start();
        while (_id == 0) Thread.Sleep(1);
    }

    public bool Join(TimeSpan limit) => _thread.Join(limit);

    /// <summary>From any thread. False if the system refused.</summary>
    public bool TrySetRealTime(bool realTime)
    {
        if (realTime == _isRealTime) return true;
        _isRealTime = realTime;
        if (TrySchedule(realTime)) return true;
        _isRealTime = false;
        return false;
    }

    /// <summary>
    /// On its own thread. The result is left for <see cref="Collect"/>, so that the device's next frame does not wait
    /// for this thread to get the lock back from one that is reading a flood.
    /// </summary>
    public void Send(in Transfer transfer)
    {
        // A strip model could take a whole core from the rest of the machine.
        bool stepsDown = transfer.Device.IsVirtual && _isRealTime;
        if (stepsDown) TrySchedule(realTime: false);
        try
        {
            IStripDriver driver = transfer.Device.Driver;
            if (transfer.Reopens) driver.Configure(transfer.Device.Lane.Device);
            driver.Send(transfer.Outputs.Wires);
            _fault = null;
        }
        catch (DeviceException e)
        {
            _fault = e.Message;
        }
        _sentAt = Clock.Now;
        if (stepsDown) StepUp();
        _sent = transfer.Outputs;
    }

    /// <summary>Under the show's lock. Finishes its last transfer, and says if the device's health changed.</summary>
    public bool Collect()
    {
        if (_sent is not { } outputs) return false;
        _sent = null;
        bool wasFailing = outputs.State.IsFailing;
        outputs.Finish(_sentAt, _fault);
        return outputs.State.IsFailing != wasFailing;
    }

    // A reload may switch real time off at any moment, so that is looked at again afterwards.
    private void StepUp()
    {
        TrySchedule(realTime: true);
        Interlocked.MemoryBarrier();
        if (!_isRealTime) TrySchedule(realTime: false);
    }

    private bool TrySchedule(bool realTime) => OperatingSystem.IsLinux() && Scheduling.TrySet(_id, realTime);
}
