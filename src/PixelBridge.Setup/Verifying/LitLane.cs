using PixelBridge.Hardware;
using PixelBridge.Hardware.Sampling;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Setup.Verifying;

/// <summary>One device, and the frame that its strips get while they are measured.</summary>
internal sealed class LitLane
{
    private readonly IStripDriver _driver;
    private DevicePlan? _configured;
    private bool _hasOpened;

    public LitLane(Bench bench, NodePlan node, LanePlan plan)
    {
        Plan = plan;
        Frame = [.. plan.Outputs.Select(output => Speckle.For(output, node.Outputs))];
        Flips = new FlipWatcher(bench.Kernel);
        _driver = bench.CreateDriver(plan.Device.Driver, Flips);
    }

    public LanePlan Plan { get; }

    public byte[][] Frame { get; }

    public FlipWatcher Flips { get; }

    public static string NameOf(OutputPlan output) => $"Output {output.Name} (GPIO {output.Gpio})";

    /// <summary>Opens the device if it is closed, as it is after a failure.</summary>
    public void Send(DevicePlan device, byte[][] frame)
    {
        bool isConfigured = ReferenceEquals(_configured, device);
        _configured = null;
        if (!isConfigured) _driver.Configure(device);
        _hasOpened = true;
        _driver.Send(frame);
        _configured = device;
    }

    public void Light() => Send(Plan.Device, Frame);

    public void Darken() => Send(Plan.Device, [.. Frame.Select(strip => new byte[strip.Length])]);

    /// <summary>Sends frame after frame on a thread of its own, as fast as the daemon could, during the work.</summary>
    public T WhileSending<T>(Func<T> work)
    {
        // The display port shows a frame only from its next refresh on.
        Light();
        using var done = new CancellationTokenSource();
        void Repeat()
        {
            while (!done.IsCancellationRequested) Light();
        }

        Task sending = Task.Factory.StartNew(Repeat, TaskCreationOptions.LongRunning);
        try
        {
            return work();
        }
        finally
        {
            done.Cancel();
            sending.GetAwaiter().GetResult();
        }
    }

    /// <summary>Leaves the strips dark. Returns why it could not, or null.</summary>
    public string? Close()
    {
        using IStripDriver driver = _driver;
        try
        {
            if (_hasOpened) Darken();
            return null;
        }
        catch (DeviceException e)
        {
            return $"Output {Plan.Outputs[0].Name} could not be made dark: {e.Message}";
        }
    }
}
