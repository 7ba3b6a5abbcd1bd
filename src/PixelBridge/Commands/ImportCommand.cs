using System.CommandLine;
using PixelBridge.Patching;
using PixelBridge.Patching.Import;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Commands;

internal static class ImportCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A CSV sheet, WLED's cfg.json or Falcon Player's co-pixelStrings.json" };
        var universes = new Option<string>("--universes")
        {
            Description = "Falcon Player's inputs [default: ci-universes.json beside FILE]",
            HelpName = "FILE",
        };
        var command = new Command("import", "Print a YAML patch made from a sheet or another program's settings") { file, universes };
        command.SetAction(call =>
        {
            string path = call.GetRequiredValue(file);
            if (path.StartsWith('-')) throw new UsageException($"There is no option '{path}'.");
            ImportResult result = Importer.Import(path, call.GetValue(universes), PatchFile.Read);
            call.Output().Write(result.Yaml);
            foreach (Problem problem in result.Problems) call.Error().WriteLine(Phrases.Printable(problem.ToString()));
            return result.Problems.Any(problem => problem.Severity == Severity.Error) ? ExitCode.Problems : ExitCode.Success;
        });
        return command;
    }
}
