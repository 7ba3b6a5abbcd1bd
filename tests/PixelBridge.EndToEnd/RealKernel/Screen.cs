using System.Text;
using PixelBridge.Pixels.Model;

namespace PixelBridge.EndToEnd.RealKernel;

/// <summary>
/// A screendump, as a Pi would send it: at 38.4 MHz, with one blank pixel a line and three blank lines.
/// </summary>
internal sealed class Screen
{
    private const double Tick = 1000 / 38.4;

    private readonly byte[] _rgb;

    public Screen(byte[] ppm)
    {
        string[] header = Encoding.ASCII.GetString(ppm, 0, 20).Split(' ', '\n');
        Width = int.Parse(header[1].AsSpan());
        Lines = int.Parse(header[2].AsSpan());
        _rgb = ppm[^(Width * Lines * 3)..];
    }

    public int Width { get; }

    public int Lines { get; }

    public bool IsBlack => !_rgb.AsSpan().ContainsAnyExcept((byte)0);

    /// <summary>Blue is GPIO 4 to 11, green 12 to 19 and red 20 to 27.</summary>
    public void ScanOut(int gpio, StripModel strip)
    {
        int colour = 2 - (gpio - 4) / 8;
        int mask = 1 << (gpio - 4) % 8;
        strip.Hold(false, 3 * (Width + 1) * Tick);
        for (int pixel = 0; pixel < Width * Lines; pixel++)
        {
            strip.Hold((_rgb[pixel * 3 + colour] & mask) != 0, Tick);
            if (pixel % Width == Width - 1) strip.Hold(false, Tick);
        }
        strip.EndTransfer();
    }
}
