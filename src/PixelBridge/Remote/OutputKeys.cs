using PixelBridge.Dmx.Rdm;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Colour;

namespace PixelBridge.Remote;

/// <summary>An output's <c>gamma</c>, <c>smooth</c> and <c>on_loss</c>, in RDM's terms.</summary>
internal static class OutputKeys
{
    private static readonly double[] Gammas = [1, 1.8, 2, 2.2, 2.5, 2.8];

    /// <summary>The usual ones, and then the output's own if it is another.</summary>
    public static double[] GammasOf(OutputPlan output) => [.. Gammas.Append(output.Colour.Gamma).Distinct()];

    public static RdmOptions CurveOf(OutputPlan output)
    {
        double[] gammas = GammasOf(output);
        string[] names = Array.ConvertAll(gammas, gamma => gamma == 1 ? "Linear" : $"Gamma {gamma:0.0##}");
        return new RdmOptions(names, Array.IndexOf(gammas, output.Colour.Gamma) + 1);
    }

    public static RdmOptions ResponseTimeOf(OutputPlan output) =>
        new(["Instant", "Smooth"], output.Colour.Smooth ? 2 : 1);

    /// <summary>A show, or a look that is not one level, is scene 1.</summary>
    public static FailMode FailModeOf(OutputPlan output)
    {
        int delay = (int)Math.Min(Math.Round(output.Loss.Delay.TotalSeconds * 10), FailMode.Forever - 1);
        var scene = new FailMode(Scene: 1, delay, Level: 0);
        if (output.LossShow is not null) return scene;
        if (output.Loss.Action == LossAction.Hold) return FailMode.Hold;

        HexColour look = output.Loss.Action == LossAction.Look ? output.Colour.LossLook : default;
        return look == Grey(look.Red) ? new FailMode(Scene: 0, delay, look.Red) : scene;
    }

    /// <summary>The <c>on_loss</c> of a mode that is no scene.</summary>
    public static string OnLossOf(FailMode mode)
    {
        if (mode == FailMode.Hold) return "hold";
        return mode.Level == 0 ? "blackout" : $"{Grey((byte)mode.Level)}";
    }

    private static HexColour Grey(byte level) => new(level, level, level);
}
