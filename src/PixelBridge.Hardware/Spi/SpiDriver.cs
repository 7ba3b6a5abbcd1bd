using System.Device.Spi;
using PixelBridge.Hardware.Linux;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware.Spi;

/// <summary>One strip on one SPI bus, a transfer a frame.</summary>
internal sealed class SpiDriver(IKernel kernel, SystemFiles system) : IStripDriver
{
    private (SpiDevice Device, SpiEncoder Encoder, string Path)? _open;

    public void Configure(DevicePlan plan)
    {
        SpiDevice device = Open(plan);
        Dispose();
        _open = (device, new SpiEncoder((SpiWaveform)plan.Waveform), plan.Path!);
    }

    // A SpiDevice sets nothing up before its first transfer.
    public void Check(DevicePlan plan) => Open(plan).Dispose();

    public void Send(byte[][] strips)
    {
        var (device, encoder, path) = _open ?? throw new InvalidOperationException("The driver is not configured.");
        try
        {
            device.Write(encoder.Encode(strips[0]));
        }
        catch (IOException e)
        {
            // A SpiDevice that failed while setting up would skip its set-up next time.
            Dispose();
            throw new DeviceException($"{path} failed: {e.Message} 'sudo dmesg' may say why.");
        }
    }

    public void Dispose()
    {
        _open?.Device.Dispose();
        _open = null;
    }

    private SpiDevice Open(DevicePlan plan)
    {
        var waveform = (SpiWaveform)plan.Waveform;
        string path = plan.Path ?? throw new ArgumentException("An SPI plan names its device.", nameof(plan));
        return new SpiPort(kernel, system).Open(path, plan.Strips[0].Gpio, waveform.RequestHz, waveform.TransferBytes);
    }
}
