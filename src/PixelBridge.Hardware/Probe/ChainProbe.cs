using System.Device.Spi;
using PixelBridge.Hardware.Boot;
using PixelBridge.Hardware.Linux;
using PixelBridge.Hardware.Spi;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware.Probe;

/// <summary>Asks a chain of SK6112 chips for its status.</summary>
public sealed class ChainProbe
{
    // The most that no controller splits, in whole DMA blocks: a second, or over 9,000 chips.
    private const int Block = SpiBuffer.DmaAlignment;
    private const int LongestTransfer = SpiWaveform.LongestBroadcomTransfer / Block * Block;

    private readonly SystemFiles _system;
    private readonly Opener _open;
    private readonly Action<TimeSpan> _sleep;

    public ChainProbe(SystemFiles system) : this(system, OpenerOf(system), Thread.Sleep)
    {
    }

    internal ChainProbe(SystemFiles system, Opener open, Action<TimeSpan> sleep)
    {
        _system = system;
        _open = open;
        _sleep = sleep;
    }

    internal delegate SpiDevice Opener(string path, int gpio, int hertz, int transferBytes);

    /// <summary>Who else may be driving the strips on this bus, to stand in a sentence; null for nobody.</summary>
    public string? OtherUser(int bus) => StripUsers.Find(_system, bus, _sleep);

    /// <summary>
    /// Listens for as long as spidev.bufsiz allows, so that a strip longer than expected is counted too.
    /// </summary>
    /// <exception cref="DeviceException">
    /// There is no such device, or no room for the reply of the chips that are expected.
    /// </exception>
    public ChainReply Ask(string path, int gpio, int expectedChips)
    {
        int needed = StatusReturn.BytesFor(expectedChips);
        int bytes = Math.Max(needed, Math.Min(_system.SpiBufferSize / Block * Block, LongestTransfer));
        using SpiDevice device = _open(path, gpio, StatusReturn.Hertz, bytes);
        byte[] samples = new byte[bytes];
        try
        {
            device.TransferFullDuplex(StatusReturn.Request(bytes), samples);
        }
        catch (IOException e)
        {
            throw new DeviceException($"{path} failed: {e.Message} 'sudo dmesg' may say why.");
        }
        return StatusReturn.Read(samples);
    }

    private static Opener OpenerOf(SystemFiles system) => OperatingSystem.IsLinux()
        ? new SpiPort(LinuxKernel.Instance, system).Open
        : (_, _, _, _) => throw new DeviceException("Strips can only be probed from Linux on a Raspberry Pi.");
}
