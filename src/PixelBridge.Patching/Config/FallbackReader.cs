using System.Text.RegularExpressions;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Colour;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Config;

/// <summary>The value of <c>on_start</c> or <c>on_loss</c>.</summary>
internal readonly record struct Fallback(LossPlan Plan, HexColour? Look = null, string? Show = null);

/// <summary>Reads what an output shows with no console: <c>on_start</c> and <c>on_loss</c>.</summary>
/// <param name="chip">Null if the output's was wrong.</param>
internal sealed partial class FallbackReader(Fields fields, Chip? chip, IReadOnlyList<ShowPlan> shows)
{
    private const string StartWords = "blackout, 'play NAME'";
    private const string LossWords = "hold, blackout, 'fade 3s', 'play NAME'";

    private static readonly string Looks =
        $"a colour: {string.Join(", ", ColourNames.Names)}, one such as #ffb060, " +
        $"or a temperature from {WhiteLight.Warmest}K to {WhiteLight.Coolest}K such as 2700K or 2700K 60%";

    public Fallback ReadStart() => Read("on_start", ParseStart, StartWords) ?? new(new LossPlan(LossAction.Blackout));

    public Fallback ReadLoss()
    {
        Fallback loss = Read("on_loss", ParseLoss, LossWords) ?? new(new LossPlan(LossAction.Hold));
        TimeSpan delay = fields.Value("loss_delay", Quantities.Duration, "use a time such as 5s or 500ms") ?? default;
        return loss with { Plan = loss.Plan with { Delay = delay } };
    }

    private static Fallback? ParseStart(string text)
    {
        HexColour? look = ColourNames.Parse(text) ?? ParseTemperature(text);
        if (look is not null) return new(new LossPlan(LossAction.Look), look);
        if (ShowIn(text) is { } show) return new(new LossPlan(LossAction.Hold), Show: show);
        return Spelling.Fold(text) == "blackout" ? new(new LossPlan(LossAction.Blackout)) : null;
    }

    private static Fallback? ParseLoss(string text)
    {
        if (Fade().Match(text) is { Success: true } fade && Quantities.Duration(text[fade.Length..]) is { } time)
            return new(new LossPlan(LossAction.Fade, Fade: time));
        return Spelling.Fold(text) == "hold" ? new(new LossPlan(LossAction.Hold)) : ParseStart(text);
    }

    private static HexColour? ParseTemperature(string text)
    {
        if (Temperature().Match(text) is not { Success: true } match) return null;
        int kelvin = int.Parse(match.Groups[1].ValueSpan);
        if (kelvin is < WhiteLight.Warmest or > WhiteLight.Coolest) return null;
        double? level = match.Length == text.Length ? 1 : Quantities.Share(text[match.Length..]);
        return level is null ? null : new WhiteLight(kelvin, level.Value).ToColour();
    }

    private static string? ShowIn(string text) =>
        Play().Match(text) is { Success: true } play ? Unquoted(text[play.Length..]) : null;

    // People type the quotes that YAML or a command line would need into the form and into cells too.
    private static string Unquoted(string text) =>
        text is ['"', _, .., '"'] or ['\'', _, .., '\''] or ['“', _, .., '”'] ? text[1..^1] : text;

    private Fallback? Read(string key, Func<string, Fallback?> parse, string words)
    {
        const string AddQuotes = "give it a value, and in YAML write \"#ffb060\": without quotes, # starts a comment";
        string remedy = fields[key] is Scalar { Text: "" } ? AddQuotes : $"use {words} or {Looks}";
        if (fields.Value(key, text => parse(Unquoted(text)), remedy) is not { } fallback) return null;
        if (fallback.Look?.White > 0 && chip is { Family: ChipFamily.Rgb })
            fields.Refuse(key, $"the colour has a white level, but {chip.Name} has no white LED", "use six digits");
        return fallback with { Show = CheckShow(key, fallback.Show) };
    }

    // A name that is not listed is no mistake, since a recording needs no entry.
    private string? CheckShow(string key, string? name)
    {
        if (name is null) return null;
        if (ShowName.RemedyFor(name) is not { } remedy) return ShowPlan.Find(shows, name)?.Name ?? name;
        fields.Refuse(key, $"'{key}' plays {Quote(name)}", remedy);
        return null;
    }

    [GeneratedRegex("^fade([_-]| *)", RegexOptions.IgnoreCase)]
    private static partial Regex Fade();

    [GeneratedRegex(@"^([0-9]{4,5})\s*[Kk](?:[\s,@]+|\z)")]
    private static partial Regex Temperature();

    [GeneratedRegex(@"^play\s+", RegexOptions.IgnoreCase)]
    private static partial Regex Play();
}
