using PixelBridge.Hardware.Boot;
using PixelBridge.Hardware.Linux;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware.Dpi;

/// <summary>
/// Up to 24 strips on the parallel display port. The hardware repeats the front buffer for ever, and a frame is drawn
/// in the back one and flipped at vsync. The scan-out starts and stops only on a picture without pulses, so no frame is
/// ever cut.
/// </summary>
internal sealed class DpiDriver(IKernel kernel, SystemFiles system) : IStripDriver
{
    private static readonly TimeSpan FlipTimeout = TimeSpan.FromSeconds(1);

    // For the caller to wake and colour its next frame.
    private static readonly TimeSpan CallerTime = TimeSpan.FromMilliseconds(4);

    // Fixed at boot. Null where the device tree does not say.
    private readonly Lazy<IReadOnlyList<int>?> _portGpios =
        new(() => LivePins.Read(system)?.FirstOrDefault(claim => claim.IsDisplayPort)?.Gpios);

    private DpiPort? _port;
    private string? _named;
    private DpiBuffer? _front;
    private DpiBuffer? _back;
    private DpiEncoder? _encoder;
    private int _lines;
    private bool _pulsing;

    public void Configure(DevicePlan plan)
    {
        var waveform = (DpiWaveform)plan.Waveform;
        RequirePins(plan);
        if (plan.Path != _named) Dispose();
        _named = plan.Path;

        // A splash that ends just after the card is opened has still kept this process from becoming its master.
        bool hadSplash = _port is null && BootSplash.IsRunning(system);
        _port ??= DpiPort.Open(kernel, system, plan);
        try
        {
            if (waveform.Lines > _lines) SetMode(_port, plan, hadSplash);
        }
        catch (DeviceException) when (_front is null)
        {
            // Only opening the card again can make this process its master. With a mode that works it stays open for
            // the former plan.
            Close();
            throw;
        }
        _encoder = new DpiEncoder(waveform, plan.Strips);
    }

    // The card is not opened: that could make this process its master, and closing it can bring the console back.
    public void Check(DevicePlan plan)
    {
        RequirePins(plan);
        string path = DpiPort.CardOf(system, plan);
        if (!File.Exists(system.PathOf(path))) throw DpiPort.Missing(path, system, plan);
    }

    // A picture that is a little too tall is kept, since the strips stand still for a moment while it is changed.
    public void Trim(DevicePlan plan)
    {
        int spareLines = _lines - ((DpiWaveform)plan.Waveform).Lines;
        if (_port is not null && spareLines > _lines / 10) SetMode(_port, plan, hadSplash: false);
    }

    public void Send(byte[][] strips)
    {
        if (_port is null || _back is null || _encoder is null)
            throw new InvalidOperationException("The driver is not configured.");
        TimeSpan start = kernel.Now;
        _back.Draw(_encoder, strips);
        TimeSpan drawTime = kernel.Now - start;

        int result = Flip(_port, _back);
        if (result < 0) throw Failed(_port, result);
        _pulsing = true;

        // A frame handed over now would only grow stale until the next vsync, so the caller is held until just before
        // it.
        kernel.SleepUntil(kernel.Now + DpiWaveform.RefreshTime(_lines) - CallerTime - 2 * drawTime);
    }

    public void Dispose()
    {
        if (_port is not null) StopPulses(_port);
        Close();
    }

    // A picture for a pin that the port was not given would go nowhere, without any error.
    private void RequirePins(DevicePlan plan)
    {
        if (_portGpios.Value is not { } given) return;
        int[] missing = [.. plan.Strips.Select(strip => strip.Gpio).Except(given)];
        if (missing.Length == 0) return;
        throw DeviceException.AboutBootLines(
            $"The display port was not given GPIO {string.Join(", ", missing)} at boot; " +
            DpiAdvice.BootLines(system, plan));
    }

    private void SetMode(DpiPort port, DevicePlan plan, bool hadSplash)
    {
        var waveform = (DpiWaveform)plan.Waveform;
        int result = StopPulses(port);
        if (result < 0) throw Failed(port, result);

        // The finally block frees the former buffers, or on failure the new ones.
        DpiBuffer? front = new(port.Card);
        DpiBuffer? back = new(port.Card);
        try
        {
            result = front.Allocate(waveform.Lines);
            if (result >= 0) result = back.Allocate(waveform.Lines);
            if (result >= 0) result = port.SetMode(waveform.Lines, front);
            if (result == -Errno.AccessDenied && (hadSplash || BootSplash.IsRunning(system)))
                throw HeldBySplash(port.Card.Path);
            if (result < 0) throw new DeviceException(WhyNoMode(port.Card.Path, plan, waveform.Lines, result));

            (_front, front) = (front, _front);
            (_back, back) = (back, _back);
            _lines = waveform.Lines;
        }
        finally
        {
            front?.Dispose();
            back?.Dispose();
        }
    }

    // The flip ends when the last frame has gone out whole.
    private int StopPulses(DpiPort port)
    {
        if (!_pulsing || _back is null) return 0;
        _pulsing = false;
        _back.Clear();
        return Flip(port, _back);
    }

    private int Flip(DpiPort port, DpiBuffer back)
    {
        int result = port.Flip(back, FlipTimeout);
        if (result < 0) return result;
        _back = _front;
        _front = back;
        return result;
    }

    // After a failed flip nothing says which buffer is live, so neither may be drawn in again.
    private DeviceException Failed(DpiPort port, int result)
    {
        Close();
        return new DeviceException(-result switch
        {
            Errno.AccessDenied or Errno.NotPermitted => HeldByAnother(port.Card.Path),
            Errno.TimedOut => $"{port.Card.Path} has stopped sending frames; 'sudo dmesg' may say why.",
            _ => $"{port.Card.Path} failed to show a frame ({Errno.Describe(result)}); 'sudo dmesg' may say why.",
        });
    }

    private void Close()
    {
        _back?.Dispose();
        _front?.Dispose();
        _port?.Card.Dispose();
        _port = null;
        _front = null;
        _back = null;
        _encoder = null;
        _lines = 0;
        _pulsing = false;
    }

    private string WhyNoMode(string path, DevicePlan plan, int lines, int result) => -result switch
    {
        Errno.AccessDenied or Errno.NotPermitted => HeldByAnother(path),
        Errno.NoMemory =>
            $"{path} has no memory for two pictures of {DpiWaveform.Width} x {lines}; {DpiAdvice.MoreMemory(system)}",
        _ =>
            $"{path} refused a mode of {DpiWaveform.Width} x {lines} at {DpiWaveform.ClockKilohertz} kHz " +
            $"({Errno.Describe(result)}); {DpiAdvice.BootLines(system, plan)}",
    };

    private DeviceException HeldBySplash(string path)
    {
        string message = $"The boot splash holds {path}; to be rid of it, remove {BootSplash.Argument} from " +
                         $"{system.BootFolder}/cmdline.txt.";
        return new DeviceException(message) { IsHeldBySplash = true };
    }

    private static string HeldByAnother(string path) =>
        $"Another program holds {path}; 'sudo fuser -v {path}' names it. If it is the desktop, run " +
        "'sudo systemctl set-default multi-user.target', then reboot.";
}
