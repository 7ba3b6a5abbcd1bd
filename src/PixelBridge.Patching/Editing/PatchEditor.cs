using System.Text.Json.Nodes;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Sheets;

namespace PixelBridge.Patching.Editing;

/// <summary>
/// Edits a patch as a careful person would: only the bytes concerned change. The edits are made to its tree, whose
/// values remember where they were written, and the tree is then written over the old text.
/// </summary>
/// <remarks>
/// A comment is an item's own if it is on one of its lines, or indented below it. Those go when the item is removed.
/// Comments above it move with it, but outlive it, since they may head several items.
/// </remarks>
internal static class PatchEditor
{
    private const string UseText = "make this change in the text";

    /// <summary>Makes all the edits or none. Whether the result is a sound patch is for the loader to say.</summary>
    /// <param name="sheet">The file that the patch's <c>sheet</c> names.</param>
    /// <exception cref="EditException">An edit cannot be made.</exception>
    public static (PatchFile Patch, PatchFile? Sheet) Apply(
        PatchFile patch, PatchFile? sheet, IEnumerable<PatchEdit> edits)
    {
        PatchTree before = Read(patch, sheet, "the patch cannot be edited until its text is mended");
        var origins = new Origins();
        YamlSyntax? yaml = SheetReader.IsSheet(patch.Name) ? null : new YamlSyntax(patch);
        if (yaml?.Root is { } file) YamlPrinter.Trace(file.Value, before.Root, key: "", origins);
        SheetPart? rows = before.Sheet is { } table ? new SheetPart(table, before.Root, origins, yaml) : null;

        JsonNode unedited = before.Root.DeepClone();
        var tree = new EditedTree(before.Root, origins);
        foreach (PatchEdit edit in edits) tree.Apply(edit);
        JsonObject root = tree.Root;
        if (TreeValues.AreSame(root, unedited)) return (patch, sheet);

        // A patch that no longer names its sheet takes the outputs over.
        if (yaml is not null && root["sheet"] is null) rows = null;
        if (yaml is null) patch = rows!.Print(root);
        else if (rows is not null) sheet = rows.Print(root);

        JsonObject intended = root.DeepClone().AsObject();
        rows?.TakeFrom(root);
        if (yaml is not null) patch = YamlPrinter.Print(yaml, origins, root);
        Check(Read(patch, sheet, $"the result could not be read, so {UseText}"), intended);
        return (patch, sheet);
    }

    private static PatchTree Read(PatchFile patch, PatchFile? sheet, string otherwise)
    {
        var problems = new ProblemList();
        if (PatchTree.Read(patch, sheet, problems) is { } tree) return tree;
        Problem problem = problems.InOrder().Last(each => each.Severity == Severity.Error);
        throw new EditException($"{problem.Place}: {otherwise}: {problem.Message}");
    }

    // No edit is worth a patch that says something else.
    private static void Check(PatchTree result, JsonObject intended)
    {
        if (result.Sheet is not null)
        {
            SheetPart.Level(result.Root);
            SheetPart.Level(intended);
        }
        if (TreeValues.Difference(result.Root, intended) is not { } path) return;
        if (result.Sheet is null || path != "/outputs")
            throw EditException.At(path, "this cannot be written so that it reads back the same", UseText);
        const string Found = "a sheet would run two of these outputs together";
        throw EditException.At(path, Found, "give each its own name, or its own gpio");
    }
}
