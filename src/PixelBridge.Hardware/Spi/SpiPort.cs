using System.Device.Spi;
using System.Text.RegularExpressions;
using PixelBridge.Hardware.Boot;
using PixelBridge.Hardware.Linux;
using PixelBridge.Pixels.Boards;

namespace PixelBridge.Hardware.Spi;

/// <summary>Opens a spidev node, or says what to do about it.</summary>
internal sealed partial class SpiPort(IKernel kernel, SystemFiles system)
{
    private const uint ReadMode = 0x80016B01;
    private const string NameANode = "set device to a /dev/spidevB.C node";

    public SpiDevice Open(string path, int gpio, int hz, int transferBytes)
    {
        RequireSpiDevice(path, gpio);
        int needed = SpiBuffer.Needed(transferBytes);
        int size = system.SpiBufferSize;
        if (needed > size)
        {
            int wanted = SpiBuffer.ToAskFor(transferBytes);
            throw DeviceException.AboutBootLines(
                $"A frame for GPIO {gpio} is {transferBytes} bytes but spidev.bufsiz is {size}; add spidev.bufsiz=" +
                $"{wanted} to the one line in {system.BootFolder}/cmdline.txt, then reboot.");
        }

        // SpiDevice takes numbers, not a path, so a link from a udev rule is followed to the node.
        Match node = NodeName().Match(path);
        if (!node.Success)
        {
            FileSystemInfo? target = File.ResolveLinkTarget(system.PathOf(path), returnFinalTarget: true);
            node = NodeName().Match(target?.FullName ?? "");
        }
        if (!node.Success) throw new DeviceException($"{path} is not named like an SPI device; {NameANode}.");

        int bus = int.Parse(node.Groups[1].ValueSpan);
        int chipSelect = int.Parse(node.Groups[2].ValueSpan);
        var settings = new SpiConnectionSettings(bus, chipSelect)
        {
            ClockFrequency = hz,
            Mode = SpiMode.Mode0,
            DataBitLength = 8,
        };
        return SpiDevice.Create(settings);
    }

    // SpiDevice opens only at its first transfer and hides the error number, so the node is tried here first.
    private void RequireSpiDevice(string path, int gpio)
    {
        int descriptor = kernel.Open(path);
        if (descriptor == -Errno.NoSuchFile)
        {
            SpiBus? bus = system.Board.SpiBusOn(gpio);
            string line = bus?.BootLine ?? "the bus's overlay";
            string message =
                $"{path} does not exist; add {line} to {system.BootFolder}/config.txt, then reboot. " +
                "Away from a Pi, add --virtual.";
            throw path == bus?.Path ? DeviceException.AboutBootLines(message) : new DeviceException(message);
        }
        if (descriptor < 0) throw new DeviceException(DeviceFile.WhyNotOpen(path, descriptor, "spi"));

        int answer = kernel.Ioctl(descriptor, ReadMode, stackalloc byte[1]);
        kernel.Close(descriptor);
        if (answer < 0)
        {
            throw new DeviceException(
                $"{path} does not answer as an SPI device ({Errno.Describe(answer)}); {NameANode}.");
        }
    }

    [GeneratedRegex(@"/spidev([0-9]{1,5})\.([0-9]{1,3})$")]
    private static partial Regex NodeName();
}
