using PixelBridge.Patching.Plans;

namespace PixelBridge.Setup.Verifying;

/// <summary>What the strips show while they are measured: dim noise, other on each pin, within the budgets.</summary>
internal static class Speckle
{
    // A sixteenth of full current on average, since a patch with no budget says nothing about its supply.
    private const byte Brightest = 0x1F;

    public static byte[] For(OutputPlan output, IReadOnlyList<OutputPlan> all)
    {
        byte[] wire = new byte[output.Map.Bytes];
        new Random(output.Gpio).NextBytes(wire);
        for (int at = 0; at < wire.Length; at++)
            wire[at] &= output.Map.IsSkipped(at / output.Map.Chip.BytesPerPixel) ? (byte)0 : Brightest;

        double allowed = AllowedMilliamps(output, all);
        while (output.Current.LoadOf(wire) > allowed) Dim(wire);
        return wire;
    }

    // Above idle. Strips share a supply by their size.
    private static double AllowedMilliamps(OutputPlan output, IReadOnlyList<OutputPlan> all)
    {
        double allowed = output.MaxAmps * 1000 - output.Current.Idle ?? double.PositiveInfinity;
        if (output.Supply is { } supply)
        {
            OutputPlan[] sharing = [.. all.Where(each => each.Supply == supply)];
            double room = supply.Amps * 1000 - sharing.Sum(each => each.Current.Idle);
            allowed = Math.Min(allowed, room * output.Map.Bytes / sharing.Sum(each => each.Map.Bytes));
        }
        return Math.Max(0, allowed);
    }

    // At the lowest level it darkens half of the lit length, so that some ones are left to measure.
    private static void Dim(Span<byte> wire)
    {
        if (wire.ContainsAnyExceptInRange((byte)0, (byte)1))
        {
            foreach (ref byte level in wire) level >>= 1;
            return;
        }
        wire[(wire.LastIndexOf((byte)1) / 2)..].Clear();
    }
}
