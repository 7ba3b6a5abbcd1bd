using PixelBridge.Pixels.Colour;
using PixelBridge.Reports;

namespace PixelBridge.Commands;

/// <summary>What the words after <c>test</c> ask for.</summary>
internal static class TestWords
{
    public const string Off = "off";
    public const string Order = "order";
    private const string Colour = "colour";

    private static readonly string[] Known = [.. ColourNames.Names, .. TestRequest.Patterns, Order, Off];

    /// <summary>Its pattern may also be <see cref="Off"/> or <see cref="Order"/>, which the API lacks.</summary>
    /// <param name="value">The word after the pattern, if any.</param>
    public static TestRequest Read(string typed, string? value)
    {
        string word = typed.ToLowerInvariant() switch
        {
            "stop" or "end" => Off,
            "color" => Colour,
            "analyzer" => "analyser",
            var other => other,
        };
        if (ColourNames.Parse(word) is { } colour)
            return new TestRequest(Colour, value is null ? word : Dimmed(colour, value));
        if (word.StartsWith('#')) throw new UsageException($"'{typed}' is not a colour; write one such as '#ffb060'.");
        if (!Known.Contains(word)) throw Options.NoSuch("pattern", typed, Known);
        if (value is null) return new TestRequest(word);

        if (word is "pixel" or "byte" or "length") return new TestRequest(word, Number: NumberOf(value, word));
        if (TakesColour(word) && ColourNames.Parse(value) is not null) return new TestRequest(word, value);
        string remedy = word == Off ? "" : "; --output names one strip, and --seconds says how long";
        throw new UsageException($"'{value}' is one word too many after '{typed}'{remedy}.");
    }

    public static bool TakesColour(string? pattern) => pattern is Colour or "chase" or "pixel";

    /// <summary>What is to be seen on the strip.</summary>
    public static string Describe(TestRequest request) => request.Pattern switch
    {
        Colour => request.Colour ?? "dim white",
        "dies" => "each of the pixels' colours in turn",
        "count" => "count (every 10th pixel red, 50th green, 100th white)",
        "corners" => "corners (top left red, top right green, bottom left blue, bottom right white)",
        "pixel" => $"pixel {request.Number ?? 1}",
        "byte" => $"colour {request.Number ?? 1} of each pixel",
        "length" => $"pixels 1 to {request.Number}",
        _ => request.Pattern!,
    };

    // A bare number could be a percentage, a DMX level or a time, and the strips may be in front of an audience.
    private static string Dimmed(HexColour colour, string level)
    {
        double share = Levels.ParseShare(level) ?? throw new UsageException(
            $"'{level}' is not clear after a colour; write a level such as 50%, or a time such as --seconds 50.");
        byte Dim(byte full) => Levels.Scale(full, share);
        return new HexColour(Dim(colour.Red), Dim(colour.Green), Dim(colour.Blue), Dim(colour.White)).ToString();
    }

    private static int NumberOf(string value, string pattern) => int.TryParse(value, out int number)
        ? number
        : throw new UsageException($"'{value}' is not a whole number; write, say, 'test {pattern} 1'.");
}
