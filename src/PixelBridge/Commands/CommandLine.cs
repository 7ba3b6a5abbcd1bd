using System.CommandLine;
using System.Text;
using PixelBridge.Patching;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Commands;

internal static class ExitCode
{
    public const int Success = 0;
    public const int Problems = 1;
    public const int WrongCall = 2;
    public const int BadSetup = 78;
}

/// <summary>A mistake in the call that only the command itself can see. The message has the remedy.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>A command that was called rightly could not do its job. The message has the remedy.</summary>
internal sealed class FailureException(string message) : Exception(message);

internal static class CommandLine
{
    public static async Task<int> Run(string[] arguments, TextWriter output, TextWriter error)
    {
        // Windows consoles start in a legacy code page, which has no room for the names in a patch.
        if (OperatingSystem.IsWindows()) Console.OutputEncoding = new UTF8Encoding(false);
        var root = new RootCommand("Drives SK6812 and WS281x pixel strips from sACN, Art-Net and DDP.")
        {
            RunCommand.Create(),
            DemoCommand.Create(),
            CheckCommand.Create(),
            DoctorCommand.Create(),
            SetupCommand.Create(),
            RootHelperCommand.Create(),
            StatusCommand.Create(),
            FindCommand.Create(),
            TestCommand.Create(),
            SendCommand.Create(),
            RecordCommand.Create(),
            ShowCommands.CreatePlay(),
            ShowCommands.CreateList(),
            ProbeCommand.Create(),
            VerifyCommand.Create(),
            KeyCommand.Create(),
            ExportCommand.Create(),
            ImportCommand.Create(),
        };

        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        string named = "";
        try
        {
            ParseResult call = root.Parse(CallChecks.Expand(arguments, root), parsing);
            if (call.CommandResult.Command != root) named = call.CommandResult.Command.Name + " ";
            if (CallChecks.MistakeIn(call) is { } mistake) throw new UsageException(mistake);

            // Commands that run for a while handle Ctrl+C themselves, so that they can leave the strips dark.
            var settings = new InvocationConfiguration
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            int code = await call.InvokeAsync(settings);
            return arguments.Length == 0 ? ExitCode.WrongCall : code;
        }
        catch (UsageException e)
        {
            await error.WriteLineAsync($"error: {Phrases.Printable(e.Message)}\nSee 'pixelbridge {named}--help'.");
            return ExitCode.WrongCall;
        }
        catch (Exception e) when (e is SetupException or FailureException)
        {
            await error.WriteLineAsync($"error: {Phrases.Printable(e.Message)}");
            return e is SetupException ? ExitCode.BadSetup : ExitCode.Problems;
        }
    }

    public static void WriteProblems(this TextWriter writer, IEnumerable<Problem> problems)
    {
        foreach (Problem problem in problems) writer.WriteLine(Phrases.Printable(problem.ToString()));
    }

    /// <summary>Tells of an option that was given, but does nothing in this call.</summary>
    public static void NoteUnused(this ParseResult call, Option option, string where)
    {
        if (call.GetResult(option) is not { Implicit: false }) return;
        call.Error().WriteLine($"note: {option.Name} does nothing {where}.");
    }

    public static TextWriter Output(this ParseResult call) => call.InvocationConfiguration.Output;

    public static TextWriter Error(this ParseResult call) => call.InvocationConfiguration.Error;
}
