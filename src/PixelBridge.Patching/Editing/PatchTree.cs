using System.Text.Json.Nodes;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Patching.Sheets;

namespace PixelBridge.Patching.Editing;

/// <summary>
/// A patch as JSON, with keys spelt as the manual spells them. YAML has its written shape, with aliases and merges
/// expanded. A sheet's rows are <c>outputs</c> with <c>segments</c>, and its supplies follow those of the YAML.
/// </summary>
internal sealed class PatchTree
{
    private readonly Mapping? _yaml;
    private PlaceIndex? _places;

    private PatchTree(Mapping? yaml, SheetTable? sheet)
    {
        _yaml = yaml;
        Sheet = sheet;
        Root = TreeValues.From(Joined(), key: "").AsObject();
    }

    public JsonObject Root { get; }

    /// <summary>Where the outputs are, unless they are in YAML.</summary>
    public SheetTable? Sheet { get; }

    /// <summary>Null if the text cannot be made out. Wrong values and unknown keys are in the tree like any.</summary>
    /// <param name="sheet">The file that the patch's <c>sheet</c> names.</param>
    public static PatchTree? Read(PatchFile patch, PatchFile? sheet) => Read(patch, sheet, new ProblemList());

    /// <param name="problems">Gets the reason for a null.</param>
    public static PatchTree? Read(PatchFile patch, PatchFile? sheet, ProblemList problems)
    {
        if (SheetReader.IsSheet(patch.Name))
            return SheetTable.Read(patch, problems) is { } alone ? new PatchTree(yaml: null, alone) : null;

        PatchValue? top = YamlReader.Read(patch, problems);
        if (top is not Mapping yaml)
        {
            if (top is not null) problems.Error(top.Place, "the patch needs keys here", "start it with 'outputs:'");
            return null;
        }
        if (sheet is null || Member(yaml, "sheet") is null || Member(yaml, "outputs") is not null)
            return new PatchTree(yaml, sheet: null);
        return SheetTable.Read(sheet, problems) is { } named ? new PatchTree(yaml, named) : null;
    }

    /// <summary>
    /// The JSON Pointer of the value or key at a problem's place, or else of the mapping around it. Null if the place
    /// is in no file of this tree, or in no segment's row.
    /// </summary>
    public string? PathOf(Place place)
    {
        _places ??= new PlaceIndex(Joined(), Sheet);
        return _places.PathOf(place);
    }

    private static Entry? Member(Mapping mapping, string key) =>
        mapping.Entries.FirstOrDefault(entry => Spelling.AreSame(entry.Key.Text, key));

    private static string? NameOf(PatchValue supply) =>
        supply is Mapping mapping ? (Member(mapping, "name")?.Value as Scalar)?.Text : null;

    private Mapping Joined()
    {
        if (Sheet is null) return _yaml!;
        if (_yaml is null) return Sheet.WasBlank ? Sheet.Patch with { Entries = [] } : Sheet.Patch;

        // A sheet may repeat a supply of the patch that names it.
        List<Entry> entries = [.. _yaml.Entries, .. Sheet.Patch.Entries];
        if (Member(_yaml, "supplies") is { Value: Sequence own } entry)
        {
            IEnumerable<string?> names = own.Items.Select(NameOf);
            var more = Sheet.Items("supplies").ExceptBy(names, NameOf, StringComparer.OrdinalIgnoreCase);
            entries[entries.IndexOf(entry)] = entry with { Value = own with { Items = [.. own.Items, .. more] } };
        }
        return _yaml with { Entries = entries };
    }
}
