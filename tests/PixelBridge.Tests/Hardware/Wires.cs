using PixelBridge.Hardware;
using PixelBridge.Pixels.Model;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Tests.Hardware;

/// <summary>The header's pins and the strips plugged into them. Bit n of the levels is GPIO n.</summary>
internal sealed class Wires
{
    private readonly StripModel?[] _strips = new StripModel?[28];

    /// <summary>Every pin that has been high.</summary>
    public uint Pulsed { get; set; }

    public StripModel this[int gpio] => _strips[gpio]!;

    /// <summary>Plugs in the strips whose pins are free.</summary>
    public void Plug(DevicePlan plan)
    {
        foreach (StripWiring strip in plan.Strips) _strips[strip.Gpio] ??= new StripModel(strip.Chip, strip.Bytes);
    }

    public void Hold(uint levels, double nanoseconds)
    {
        Pulsed |= levels;
        for (int gpio = 0; gpio < _strips.Length; gpio++) _strips[gpio]?.Hold((levels >> gpio & 1) != 0, nanoseconds);
    }

    public void EndTransfer()
    {
        foreach (StripModel? strip in _strips) strip?.EndTransfer();
    }

    /// <summary>Sends a frame of noise, asserts that the strips took it without a fault, and returns it.</summary>
    public byte[][] Show(IStripDriver driver, DevicePlan plan, int seed = 1)
    {
        Plug(plan);
        byte[][] frame = driver.Play(plan, seed);
        AssertShowing(plan, frame);
        return frame;
    }

    public void AssertShowing(DevicePlan plan, byte[][] frame) =>
        Plans.AssertShowing([.. plan.Strips.Select(strip => this[strip.Gpio])], frame);
}
