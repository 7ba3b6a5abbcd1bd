using System.CommandLine;
using System.Net;
using PixelBridge.Hardware;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Commands;

/// <summary>Arguments and options that several commands have.</summary>
internal static class Options
{
    public const string DefaultPatch = "/etc/pixelbridge/patch.yaml";

    public static Argument<string> Patch()
    {
        var patch = new Argument<string>("PATCH") { Description = "A YAML patch or a CSV sheet", DefaultValueFactory = _ => DefaultPatch };

        // The parser would take a misspelt option for the file's name.
        patch.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', ..] option }]) result.AddError($"There is no option '{option}'.");
        });
        return patch;
    }

    public static Option<bool> Json() => new("--json") { Description = "Print JSON, for scripts" };

    public static Option<string> Node() =>
        new("--node") { Description = "The node to be, in a patch for many [default: the host name]", HelpName = "NAME" };

    public static Option<string> State() => new("--state")
    {
        Description = "The folder for the web key and the last good patch [default: $STATE_DIRECTORY, else the XDG state folder]",
        HelpName = "DIR",
    };

    public static Option<string> Web(string description) => new("--web") { Description = description, HelpName = "ADDR:PORT|off" };

    public static Option<string> Board() =>
        new Option<string>("--board") { Description = "Judge the patch for this model [default: this Pi, or what any can do]" }
            .AcceptOnlyFromAmong([.. Pixels.Boards.Board.Models.Select(model => model.Id)]);

    public static Option<T> Number<T>(string name, string description, T least, T most, T? fallback = null)
        where T : struct, IComparable<T>, IParsable<T>
    {
        var option = new Option<T>(name) { Description = description, HelpName = "N" };
        if (fallback is { } value) option.DefaultValueFactory = _ => value;
        option.CustomParser = result =>
        {
            if (T.TryParse(result.Tokens[0].Value, null, out T number) && number.CompareTo(least) >= 0 && number.CompareTo(most) <= 0)
                return number;
            result.AddError($"{name} is '{result.Tokens[0].Value}'; use a number from {least} to {most}.");
            return default;
        };
        return option;
    }

    /// <summary>The board that was asked for; else this one, which in a patch for many nodes says nothing about the others.</summary>
    public static Target TargetOf(string? board, string? node = null) => board is null
        ? new Target(SystemFiles.Local.Board, node ?? Environment.MachineName)
        : new Target(Pixels.Boards.Board.Models.First(model => model.Id == board), node);

    /// <summary>Null for off.</summary>
    public static IPEndPoint? WebAddress(string text) =>
        ListenAddress.TryParse(text, out IPEndPoint? address)
            ? address
            : throw new UsageException($"--web is '{text}'; {ListenAddress.Remedy}.");
}
