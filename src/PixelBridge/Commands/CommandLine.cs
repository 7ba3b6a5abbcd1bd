using System.CommandLine;
using System.CommandLine.Invocation;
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
        var root = new RootCommand("Drives SK6812 pixel strips from sACN, Art-Net and DDP.")
        {
            RunCommand.Create(),
            DemoCommand.Create(),
            CheckCommand.Create(),
            DoctorCommand.Create(),
            SetupCommand.Create(),
            RootHelperCommand.Create(),
            StatusCommand.Create(),
            TestCommand.Create(),
            SendCommand.Create(),
            ProbeCommand.Create(),
            VerifyCommand.Create(),
            KeyCommand.Create(),
            ExportCommand.Create(),
            ImportCommand.Create(),
        };

        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult call = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, parsing);
        try
        {
            if (call.Errors.Count > 0 && call.Action is ParseErrorAction)
                throw new UsageException(string.Join(' ', call.Errors.Select(mistake => mistake.Message).Distinct()));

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
            string command = call.CommandResult.Command == root ? "" : call.CommandResult.Command.Name + " ";
            await error.WriteLineAsync($"error: {Phrases.Printable(e.Message)}\nSee 'pixelbridge {command}--help'.");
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

    public static TextWriter Output(this ParseResult call) => call.InvocationConfiguration.Output;

    public static TextWriter Error(this ParseResult call) => call.InvocationConfiguration.Error;
}
