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
    private const string Colour = "a colour in quotes, such as \"#ffb060\": without quotes, # starts a comment";
    private const string StartRemedy = $"use blackout, 'play NAME' or {Colour}";
    private const string LossRemedy = $"use hold, blackout, 'fade 3s', 'play NAME' or {Colour}";

    public Fallback ReadStart() => Read("on_start", ParseStart, StartRemedy) ?? new(new LossPlan(LossAction.Blackout));

    public Fallback ReadLoss()
    {
        Fallback loss = Read("on_loss", ParseLoss, LossRemedy) ?? new(new LossPlan(LossAction.Hold));
        TimeSpan delay = fields.Value("loss_delay", Quantities.Duration, "use a time such as 5s or 500ms") ?? default;
        return loss with { Plan = loss.Plan with { Delay = delay } };
    }

    private static Fallback? ParseStart(string text)
    {
        if (HexColour.Parse(text) is { } look) return new(new LossPlan(LossAction.Look), look);
        if (ShowIn(text) is { } show) return new(new LossPlan(LossAction.Hold), Show: show);
        return Spelling.Fold(text) == "blackout" ? new(new LossPlan(LossAction.Blackout)) : null;
    }

    private static Fallback? ParseLoss(string text)
    {
        if (Fade().Match(text) is { Success: true } fade && Quantities.Duration(text[fade.Length..]) is { } time)
            return new(new LossPlan(LossAction.Fade, Fade: time));
        return Spelling.Fold(text) == "hold" ? new(new LossPlan(LossAction.Hold)) : ParseStart(text);
    }

    // People put quotes round a name with a space in it, as they would on a command line.
    private static string? ShowIn(string text)
    {
        if (Play().Match(text) is not { Success: true } play) return null;
        string name = text[play.Length..];
        return name is ['"', _, .., '"'] or ['\'', _, .., '\''] or ['“', _, .., '”'] ? name[1..^1] : name;
    }

    private Fallback? Read(string key, Func<string, Fallback?> parse, string remedy)
    {
        if (fields.Value(key, parse, remedy) is not { } fallback) return null;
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

    [GeneratedRegex(@"^play\s+", RegexOptions.IgnoreCase)]
    private static partial Regex Play();
}
