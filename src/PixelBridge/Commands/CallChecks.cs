using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace PixelBridge.Commands;

/// <summary>Finds the first mistake in a call, and words it for someone who is no programmer.</summary>
internal static class CallChecks
{
    /// <summary>Turns the words <c>help</c> and <c>version</c> into their options.</summary>
    /// <exception cref="UsageException">The first word is no command.</exception>
    public static string[] Expand(string[] arguments, RootCommand root) => arguments switch
    {
        [] or ["help"] or ["help", "help" or "version" or "--help"] => ["--help"],
        ["help", var name] => [CommandCalled(name, root), "--help"],
        ["version"] => ["--version"],
        ["help", _, var surplus, ..] => throw new UsageException($"'{surplus}' is one word too many."),
        ["version", var surplus, ..] => throw new UsageException($"'{surplus}' is one word too many."),

        // Options, such as /? on Windows, and the bracketed request of bash's completion.
        ["/?" or "/h" or (['-' or '[', ..] and not "--"), ..] => arguments,
        [var name, .. var rest] => [CommandCalled(name, root), .. rest],
    };

    /// <summary>Null if there is none, or if the call only asks for help.</summary>
    public static string? MistakeIn(ParseResult call)
    {
        CommandResult command = call.CommandResult;
        if (call.Action is not ParseErrorAction && call.Action != command.Command.Action) return null;
        return UnknownOption(call) ??
            command.Children.OfType<OptionResult>().Select(MistakeIn).FirstOrDefault(mistake => mistake is not null) ??
            SurplusWord(call) ??
            MissingArgument(command) ??
            call.Errors.Select(error => error.Message).FirstOrDefault();
    }

    private static string CommandCalled(string name, RootCommand root)
    {
        if (root.Subcommands.Any(command => command.Name == name)) return name;
        string[] known = [.. root.Subcommands.Where(each => !each.Hidden).Select(each => each.Name), "help", "version"];
        throw Options.NoSuch("command", name, known);
    }

    // The parser takes a misspelt option for an argument, such as a file's name, wherever there is room for one.
    private static string? UnknownOption(ParseResult call)
    {
        CommandResult command = call.CommandResult;
        IEnumerable<Token> arguments = command.Children.OfType<ArgumentResult>().SelectMany(each => each.Tokens);
        IEnumerable<string> words = call.UnmatchedTokens.Concat(arguments.Select(token => token.Value));
        if (words.FirstOrDefault(LooksLikeOption) is not { } typed) return null;

        string name = typed.Split('=')[0];
        string[] known = [.. command.Command.Options.Select(each => each.Name)];
        if (known.Contains(name)) return $"{name} goes after '{command.Command.Name}'.";
        return Options.NoSuch("option", name, known).Message;
    }

    private static bool LooksLikeOption(string word) => word.StartsWith('-') && !double.TryParse(word, out _);

    private static string? MistakeIn(OptionResult given)
    {
        if (given.Implicit) return null;
        Option option = given.Option;
        if (given.Tokens.Count > option.Arity.MaximumNumberOfValues) return $"{option.Name} is given more than once.";

        // The parser takes the next word for the value, even if that is another option.
        Command command = ((CommandResult)given.Parent!).Command;
        int values = given.Tokens.Count(token => !command.Options.Any(other => other.Name == token.Value));
        if (values >= option.Arity.MinimumNumberOfValues) return null;
        return $"{option.Name} needs a value after it. {option.Description}.";
    }

    private static string? SurplusWord(ParseResult call)
    {
        if (call.UnmatchedTokens is not [var word, ..]) return null;
        Command command = call.CommandResult.Command;
        string arguments = string.Concat(command.Arguments.Select(argument => $"{argument.Name} and "));
        return $"'{word}' is one word too many: {command.Name} takes only {arguments}options.";
    }

    private static string? MissingArgument(CommandResult command)
    {
        foreach (Argument argument in command.Command.Arguments)
        {
            IReadOnlyList<Token> given = command.GetResult(argument)?.Tokens ?? [];
            bool isMissing = given.Count < argument.Arity.MinimumNumberOfValues || given is [{ Value: "" }];
            if (isMissing) return $"{argument.Name} is missing. {argument.Description}.";
        }
        return null;
    }
}
