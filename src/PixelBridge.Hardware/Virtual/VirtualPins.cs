using PixelBridge.Pixels.Model;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware.Virtual;

/// <summary>
/// The wires from a parallel port to its strips. Bit n of the levels is the pin <c>lowestGpio + n</c>.
/// </summary>
internal sealed class VirtualPins(IReadOnlyList<StripWiring> wiring, StripModel[] strips, int lowestGpio)
{
    private readonly int[] _bitOf = [.. wiring.Select(strip => strip.Gpio - lowestGpio)];

    public void Hold(uint levels, double nanoseconds)
    {
        for (int strip = 0; strip < strips.Length; strip++)
        {
            bool high = (levels >> _bitOf[strip] & 1) != 0;
            strips[strip].Hold(high, nanoseconds);
        }
    }

    public void EndTransfer()
    {
        foreach (StripModel strip in strips) strip.EndTransfer();
    }
}
