using System.CommandLine;
using PixelBridge.Hardware;
using PixelBridge.Patching;
using PixelBridge.Patching.Export;
using PixelBridge.Pixels.Boards;
using PixelBridge.Reloading;

namespace PixelBridge.Commands;

internal static class ExportCommand
{
    private const string Remedy = "give another folder with --output";

    public static Command Create()
    {
        var format = new Argument<string>("FORMAT")
        {
            Description = "Write csv for a spreadsheet, gdtf or mvr for a console, qxf for QLC+",
        };
        Argument<string> patch = Options.Patch();
        Option<string> folder = Options.Text("--output", "DIR", "The folder to write to", fallback: ".");
        var command = new Command("export", "Write a patch as a sheet, or as fixtures for a console")
        {
            format, patch, folder,
        };
        command.SetAction(call =>
        {
            ExportFormat chosen = FormatOf(call.GetRequiredValue(format));
            return Export(call, chosen, call.GetRequiredValue(patch), call.GetRequiredValue(folder));
        });
        return command;
    }

    private static ExportFormat FormatOf(string word)
    {
        if (word.All(char.IsAsciiLetter) && Enum.TryParse(word, true, out ExportFormat format)) return format;
        throw Options.NoSuch("format", word, ["csv", "gdtf", "mvr", "qxf"]);
    }

    private static int Export(ParseResult call, ExportFormat format, string path, string folder)
    {
        // Addresses are the same on every board, and this host need not be the one that the patch is for.
        PatchResult result = PatchLoader.Load(path, new Target(Board.Any));
        call.Error().WriteProblems(result.Problems);
        if (result.Plan is not { } plan) return ExitCode.Problems;

        // A name of its own keeps an exported sheet from replacing one that somebody has written.
        string stem = Path.GetFileNameWithoutExtension(path) + (format == ExportFormat.Csv ? "-export" : "");
        ExportResult export = Exporter.Export(plan, format, stem);
        foreach (string note in export.Notes) call.Error().WriteLine($"note: {note}");
        foreach (ExportedFile file in export.Files)
        {
            Write(file, folder, result.SheetPath);
            call.Output().WriteLine(Phrases.Printable($"Wrote {Path.Combine(folder, file.Name)}"));
        }

        if (export.Fixtures.Count > 0)
        {
            call.Output().WriteLine();
            var rows = export.Fixtures.Select(each => new[] { each.Name, each.TypeName, $"{each.Address}" });
            Table.Write(call.Output(), "", [["fixture", "type", "address"], .. rows]);
        }
        return export.Files.Count > 0 ? ExitCode.Success : ExitCode.Problems;
    }

    private static void Write(ExportedFile file, string folder, string? sheetPath)
    {
        try
        {
            string target = Path.Combine(Directory.CreateDirectory(folder).FullName, file.Name);
            if (sheetPath is not null && Path.GetFullPath(sheetPath) == target)
                throw new UsageException($"{target} is the patch's own sheet; {Remedy}.");
            AtomicFile.Write(target, file.Content);
        }
        catch (ArgumentException)
        {
            throw new UsageException($"'{folder}' is no name for a folder; {Remedy}.");
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            throw new UsageException($"Cannot write to '{folder}' {WriteFailure.Explain(e, Remedy)}.");
        }
    }
}
