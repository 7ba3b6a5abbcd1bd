using System.CommandLine;
using PixelBridge.Patching;
using PixelBridge.Patching.Import;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Commands;

internal static class ImportCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE")
        {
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
            string path = call.GetRequiredValue(file);
            ImportResult result = Importer.Import(path, call.GetValue(universes), Read);
            call.Output().Write(result.Yaml);
            call.Error().WriteProblems(result.Problems);
            bool hasErrors = result.Problems.Any(problem => problem.Severity == Severity.Error);
            return hasErrors ? ExitCode.Problems : ExitCode.Success;
        });
        return command;
    }

    private static PatchFile Read(string path) => PatchFile.Read(path, Importer.MostBytes);
}
