using System.Net.Sockets;
using System.Runtime.Versioning;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware;

/// <summary>
/// Keeps a second PixelBridge off a device, which spidev and PIO would allow, and the strips would then blink between
/// two shows. The claim is a name in Linux's abstract socket space, so it needs no file and ends with the process.
/// </summary>
[SupportedOSPlatform("linux")]
internal sealed class ExclusiveDriver(IStripDriver driver) : IStripDriver
{
    // A socket's name holds 107 bytes, and a character can take three.
    private const int LongestKey = 30;

    private Socket? _claim;

    public void Configure(DevicePlan plan)
    {
        _claim ??= Claim(plan.Key);
        driver.Configure(plan);
    }

    public void Check(DevicePlan plan) => driver.Check(plan);

    public void Send(byte[][] strips) => driver.Send(strips);

    public void Dispose()
    {
        driver.Dispose();
        _claim?.Dispose();
        _claim = null;
    }

    private static Socket Claim(string key)
    {
        var claim = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            claim.Bind(new UnixDomainSocketEndPoint($"\0pixelbridge:{string.Concat(key.TakeLast(LongestKey))}"));
            return claim;
        }
        catch (SocketException)
        {
            claim.Dispose();
            throw new DeviceException(
                $"Another PixelBridge drives {key}; stop it first, as with 'sudo systemctl stop pixelbridge'.");
        }
    }
}
