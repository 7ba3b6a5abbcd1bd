using System.Xml.Linq;
using PixelBridge.Pixels.Colour;
using static PixelBridge.Patching.Export.FixtureFiles;

namespace PixelBridge.Patching.Export;

/// <summary>The dies of a fixture, for a console's colour picker. The figures are nominal, an SK6812's.</summary>
internal static class GdtfEmitters
{
    // Chromaticity, and the middle of the datasheet's range in millicandela. The white die is the neutral one.
    private static readonly Dictionary<Function, (Chromaticity Colour, double Brightness)> Dies = new()
    {
        [Function.Red] = (new(0.700, 0.299), 293),
        [Function.Green] = (new(0.170, 0.720), 815),
        [Function.Blue] = (new(0.135, 0.050), 210),
        [Function.White] = (new(0.380, 0.377), 2163),
        [Function.Cool] = WwaMix.Cool,
        [Function.Warm] = WwaMix.Warm,
        [Function.Amber] = WwaMix.Amber,
    };

    /// <summary>Whether the channel drives one die, whose emitter then has the function's name.</summary>
    public static bool IsDie(Function function) => Dies.ContainsKey(function);

    /// <summary>Null for a fixture that has no channel for a die.</summary>
    public static XElement? Of(FixtureType type)
    {
        Function[] dies = [.. type.Functions.Where(IsDie)];
        double total = dies.Sum(die => Dies[die].Brightness);
        return dies.Length == 0 ? null : new XElement("Emitters", dies.Select(die => Emitter(die, total)));
    }

    // The colour is CIE xyY, and Y is the die's part of the pixel's light, in per cent.
    private static XElement Emitter(Function die, double total)
    {
        var (colour, brightness) = Dies[die];
        string xyY = FormattableString.Invariant($"{colour.X:0.000},{colour.Y:0.000},{100 * brightness / total:0.0}");
        return new XElement("Emitter", With(("Name", $"{die}"), ("Color", xyY)));
    }
}
