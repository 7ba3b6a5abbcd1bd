using System.CommandLine;
using System.Net;
using PixelBridge.Hardware;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Commands;

/// <summary>Arguments and options that several commands have.</summary>
internal static class Options
{
    public const string DefaultPatch = "/etc/pixelbridge/patch.yaml";

    public static Argument<string> Patch() => new("PATCH")
    {
        Description = "A YAML patch or a CSV sheet",
        DefaultValueFactory = _ => DefaultPatch,
    };

    public static Argument<string> ShowName(string description) =>
        new("NAME") { Description = description, Arity = ArgumentArity.ZeroOrOne };

    /// <summary>The show's name, or null for --stop.</summary>
    public static string? NameOrStop(this ParseResult call, Argument<string> name, Option<bool> stop)
    {
        string? given = call.GetValue(name);
        if (call.GetValue(stop)) return given is null ? null : throw new UsageException("--stop takes no name.");
        if (given is null) throw new UsageException($"NAME is missing. {name.Description}.");
        string? remedy = Patching.Plans.ShowName.RemedyFor(given);
        return remedy is null ? given : throw new UsageException($"'{given}' cannot be a name; {remedy}.");
    }

    public static Option<bool> Json() => Switch("--json", "Print JSON, for scripts");

    public static Option<string> Node() =>
        Text("--node", "NAME", "The node to be, in a patch for many [default: the host name]");

    public static Option<string> State()
    {
        const string Default = "[default: $STATE_DIRECTORY, else the XDG state folder]";
        var state = Text("--state", "DIR", $"The folder for the web key, the last good patch and shows {Default}");
        state.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" }]) result.AddError("--state is empty; name a folder.");
        });
        return state;
    }

    public static Option<string> Web(string description) => Text("--web", "ADDR:PORT|off", description);

    public static Option<string> Board() =>
        Text("--board", null, "Judge the patch for this model [default: this Pi, or what any can do]")
            .OneOf([.. Pixels.Boards.Board.Models.Select(model => model.Id)]);

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    /// <param name="placeholder">What the help calls the value; null to have it list the choices, or the name.</param>
    public static Option<string> Text(string name, string? placeholder, string description, string? fallback = null)
    {
        var option = new Option<string>(name) { Description = description, HelpName = placeholder };
        if (fallback is not null) option.DefaultValueFactory = _ => fallback;
        return option;
    }

    /// <summary>Takes only these words, in any letter case and with or without hyphens: Art-Net is artnet.</summary>
    public static Option<string> OneOf(this Option<string> option, params string[] choices)
    {
        option.CompletionSources.Add(choices);
        option.CustomParser = result =>
        {
            string typed = result.Tokens[0].Value;
            if (Spelling.Find(typed, choices) is { } choice) return choice;
            result.AddError(Sentence($"{option.Name} is '{typed}'; {Spelling.Suggest(typed, choices)}"));
            return null;
        };
        return option;
    }

    public static Option<T> Number<T>(string name, string description, T least, T most, T? fallback = null)
        where T : struct, IComparable<T>, IParsable<T>
    {
        var option = new Option<T>(name) { Description = description, HelpName = "N" };
        if (fallback is { } value) option.DefaultValueFactory = _ => value;
        option.CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            bool isNumber = T.TryParse(text, null, out T number);
            if (isNumber && number.CompareTo(least) >= 0 && number.CompareTo(most) <= 0) return number;
            string kind = typeof(T) == typeof(int) ? "whole number" : "number";
            result.AddError($"{name} is '{text}'; use a {kind} from {least} to {most}.");
            return default;
        };
        return option;
    }

    /// <summary>Null if an option with no default was left out.</summary>
    public static T? GivenValue<T>(this ParseResult call, Option<T> option) where T : struct =>
        call.GetResult(option) is null ? null : call.GetValue(option);

    public static string HostOf(this ParseResult call, Option<string> node) =>
        call.GetValue(node) ?? Environment.MachineName;

    /// <summary>The board that was asked for; else this one, which says nothing about a patch's other nodes.</summary>
    public static Target TargetOf(string? board, string? node = null) => board is null
        ? new Target(SystemFiles.Local.Board, node ?? Environment.MachineName)
        : new Target(Pixels.Boards.Board.Models.First(model => model.Id == board), node);

    /// <summary>Where to serve the page; null for off.</summary>
    public static IPEndPoint? WebAddress(string text)
    {
        if (ListenAddress.TryParse(text, out IPEndPoint? address)) return address;
        if (PageAddress.Parse(text) is { } page && ListenAddress.TryParse($"{page.Host}:{page.Port}", out address))
            return address;
        throw new UsageException($"--web is '{text}'; {ListenAddress.Remedy}.");
    }

    /// <summary>For a word that is none of the known ones: a guess at what was meant, or else the list.</summary>
    public static UsageException NoSuch(string kind, string typed, IReadOnlyCollection<string> known) =>
        new(Sentence($"There is no {kind} '{typed}'; {Spelling.Suggest(typed, known)}"));

    private static string Sentence(string text) => text.EndsWith('?') ? text : text + ".";
}
