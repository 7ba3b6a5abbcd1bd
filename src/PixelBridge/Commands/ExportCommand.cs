using System.CommandLine;
using PixelBridge.Patching;
using PixelBridge.Patching.Export;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Boards;
using PixelBridge.Running;

namespace PixelBridge.Commands;

internal static class ExportCommand
{
    public static Command Create()
    {
        var format = new Argument<string>("FORMAT") { Description = "csv for a spreadsheet, gdtf or mvr for a console, qxf for QLC+" };
        var patch = Options.Patch();
        var folder = new Option<string>("--output")
        {
            Description = "The folder to write to",
            HelpName = "DIR",
            DefaultValueFactory = _ => ".",
        };
        var command = new Command("export", "Write a patch as a sheet, or as fixtures for a console") { format, patch, folder };
        command.SetAction(call =>
            Export(call, FormatOf(call.GetRequiredValue(format)), call.GetRequiredValue(patch), call.GetValue(folder)!));
        return command;
    }

    private static ExportFormat FormatOf(string word) => word.All(char.IsAsciiLetter) && Enum.TryParse(word, true, out ExportFormat format)
        ? format
        : throw new UsageException($"There is no format '{word}'; use csv, gdtf, mvr or qxf.");

    private static int Export(ParseResult call, ExportFormat format, string path, string folder)
    {
        // Addresses are the same on every board, and this host need not be the one that the patch is for.
        PatchResult result = PatchLoader.Load(path, new Target(Board.Any));
        foreach (Problem problem in result.Problems) call.Error().WriteLine(Phrases.Printable(problem.ToString()));
        if (result.Plan is not { } plan) return ExitCode.Problems;

        // A name of its own keeps an exported sheet from replacing one that somebody has written.
        string stem = Path.GetFileNameWithoutExtension(path) + (format == ExportFormat.Csv ? "-export" : "");
        ExportResult export = Exporter.Export(plan, format, stem);
        foreach (string note in export.Notes) call.Error().WriteLine($"note: {note}");
        try
        {
            foreach (ExportedFile file in export.Files)
            {
                string target = Path.Combine(Directory.CreateDirectory(folder).FullName, file.Name);
                if (result.SheetPath is { } sheet && Path.GetFullPath(sheet) == target)
                    throw new UsageException($"{target} is the patch's own sheet; give another folder with --output.");
                AtomicFile.Write(target, file.Content);
                call.Output().WriteLine(Phrases.Printable($"Wrote {Path.Combine(folder, file.Name)}"));
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"Cannot write to '{folder}' ({e.Message.TrimEnd('.')}); give another folder with --output.");
        }

        if (export.Fixtures.Count > 0)
        {
            call.Output().WriteLine();
            IEnumerable<string[]> rows = export.Fixtures.Select(each => new[] { each.Name, each.TypeName, $"{each.Address}" });
            Table.Write(call.Output(), "", [["fixture", "type", "address"], .. rows]);
        }
        return export.Files.Count > 0 ? ExitCode.Success : ExitCode.Problems;
    }
}
