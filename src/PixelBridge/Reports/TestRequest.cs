using System.Text.Json.Serialization;
using PixelBridge.Engine.Layers;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Colour;

namespace PixelBridge.Reports;

/// <summary>A test pattern as the web API and the <c>test</c> command ask for it.</summary>
/// <param name="Number">For <c>pixel</c>, <c>byte</c> and <c>length</c>, from 1.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record TestRequest(
    string? Pattern, string? Colour = null, int? Number = null, string? Output = null, double? Seconds = null)
{
    public const double DefaultSeconds = 30;
    public const double MostSeconds = 3600;

    // Not full white: a test is often the first thing that a small power supply meets.
    private static readonly HexColour DefaultColour = new(0x60, 0x60, 0x60);

    public static IEnumerable<string> Patterns => Enum.GetValues<PatternKind>().Select(Phrases.Key);

    /// <summary>Null, with what to do about it, if the request makes no sense for these outputs.</summary>
    public TestPattern? ToPattern(IReadOnlyList<OutputPlan> outputs, TimeSpan now, out string mistake)
    {
        mistake = "No strip can be lit yet; the node's status says why.";
        if (outputs.Count == 0) return null;
        mistake = $"'{Pattern}' is not a pattern; use {string.Join(", ", Patterns)}.";
        if (!Patterns.Contains(Pattern)) return null;
        mistake = $"'{Colour}' is not a colour; use one such as #ffb060, or {string.Join(", ", ColourNames.Names)}.";
        if ((Colour is null ? DefaultColour : ColourNames.Parse(Colour)) is not { } colour) return null;
        mistake = $"A test lasts up to {MostSeconds} seconds.";
        if (Seconds is not (null or (> 0 and <= MostSeconds))) return null;

        var kind = Enum.Parse<PatternKind>(Pattern!, ignoreCase: true);
        var length = TimeSpan.FromSeconds(Seconds ?? DefaultSeconds);
        var pattern = new TestPattern(kind, colour, Number ?? 1, Output, now, length);
        OutputPlan[] chosen = [.. outputs.Where(pattern.IsFor)];
        mistake = $"There is no output '{Output}'; use {string.Join(", ", outputs.Select(output => output.Name))}.";
        if (chosen.Length == 0) return null;
        if (kind == PatternKind.Length)
        {
            mistake = $"'length' is for one output, and a number from 1 to {Limits.PixelsPerOutput}.";
            return chosen.Length == 1 && Number is >= 1 and <= Limits.PixelsPerOutput ? pattern : null;
        }
        if (kind is not (PatternKind.Pixel or PatternKind.Byte)) return pattern;

        int most = chosen.Max(output => kind == PatternKind.Byte ? output.Map.Order.Length : LitPixelsOf(output));
        mistake = $"There is no {Phrases.Key(kind)} {Number}; use a number from 1 to {most}.";
        return Number < 1 || Number > most ? null : pattern;
    }

    private static int LitPixelsOf(OutputPlan output) => output.Segments.Sum(segment => segment.Layout.Pixels);
}
