using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Patching.Sheets;

namespace PixelBridge.Patching.Editing;

/// <summary>A sheet as the reader made it out.</summary>
/// <param name="File">With a header row, if it was blank.</param>
internal sealed record SheetTable(PatchFile File, SheetText Text, Headings Headings, Mapping Patch, bool WasBlank)
{
    private const string NewHeader = "Output,GPIO,Chip,Name,Universe,Address,Pixels\n";

    public static SheetTable? Read(PatchFile file, ProblemList problems)
    {
        if (TextDecoder.Read(file, problems) is not { } text) return null;
        bool isBlank = string.IsNullOrWhiteSpace(text);
        if (isBlank)
        {
            bool hasCommas = file.Name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase);
            text = hasCommas ? NewHeader : NewHeader.Replace(',', '\t');
            file = new SourceText(file).Save(text);
        }
        if (SheetText.Read(file.Name, text, Headings.Known, problems) is not { } sheet) return null;

        var mistakes = new ProblemList { ReadsOn = true };
        var headings = new Headings(file.Name, sheet, mistakes);
        IEnumerable<SheetRow> rows = new SegmentRows(sheet, headings, mistakes).Read();
        return new SheetTable(file, sheet, headings, new SheetReader(sheet, headings, mistakes).Read(rows), isBlank);
    }

    public static string UniverseOf(string key) => key == "master" ? Headings.MasterUniverse : Headings.Universe;

    public IEnumerable<Mapping> Items(string key) => Items(Patch, key);

    public static IEnumerable<Mapping> Items(Mapping mapping, string key) =>
        mapping.Entries.Where(entry => entry.Key.Text == key).SelectMany(entry => ((Sequence)entry.Value).Items)
            .Cast<Mapping>();
}
