using System.Net;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Plans;

/// <summary>Where the web page is served, as a patch or a command line gives it.</summary>
public static class ListenAddress
{
    public const string Remedy = "write an address and a port, such as 0.0.0.0:8080 for every network, or off";

    public static IPEndPoint Default => new(IPAddress.Loopback, 8080);

    /// <summary>"off" gives true and null. Port 0 asks for any free port.</summary>
    public static bool TryParse(string text, out IPEndPoint? listen)
    {
        listen = null;
        if (Quantities.Switch(text) == false) return true;
        text = text.Replace("localhost:", "127.0.0.1:", StringComparison.OrdinalIgnoreCase);

        // IPEndPoint also takes a bare number, or an address with no port.
        bool hasBoth = text.Contains("]:") || (text.Count('.') == 3 && text.Count(':') == 1);
        return hasBoth && IPEndPoint.TryParse(text, out listen);
    }
}
