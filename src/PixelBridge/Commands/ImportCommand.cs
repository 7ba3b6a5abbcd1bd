using System.CommandLine;
using PixelBridge.Patching;
using PixelBridge.Patching.Import;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Commands;

internal static class ImportCommand
{
    public static Command Create()
    {
        var file = new Argument<string[]>("FILE")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "A sheet or workbook, an xLights show folder, WLED's cfg.json or Falcon Player's settings",
        };
        Option<string> universes =
            Options.Text("--universes", "FILE", "Falcon Player's inputs [default: ci-universes.json beside FILE]");
        var command = new Command("import", "Print a YAML patch made from a sheet or another program's settings")
        {
            file, universes,
        };
        command.SetAction(call =>
        {
            string[] paths = call.GetRequiredValue(file);
            string? inputs = call.GetValue(universes);
            ImportResult result = paths is [var path]
                ? Importer.Import(path, inputs, Read)
                : Importer.Import(paths.Append(inputs).OfType<string>(), Read);
            call.Output().Write(result.Yaml);
            call.Error().WriteProblems(result.Problems);
            bool hasErrors = result.Problems.Any(problem => problem.Severity == Severity.Error);
            return hasErrors ? ExitCode.Problems : ExitCode.Success;
        });
        return command;
    }

    private static PatchFile Read(string path) => PatchFile.Read(path, Importer.MostBytes);
}
