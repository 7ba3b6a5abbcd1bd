using System.Text.Json.Nodes;
using PixelBridge.Patching;
using PixelBridge.Patching.Editing;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Boards;

namespace PixelBridge.Fuzz;

/// <summary>No file and no edit may make the editor throw anything but a refusal.</summary>
internal static class EditTargets
{
    /// <summary>After a form feed comes a JSON Patch.</summary>
    public static void Edit(string name, byte[] bytes)
    {
        int split = bytes.IndexOf((byte)'\f');
        var file = new PatchFile(name, split < 0 ? bytes : bytes[..split]);
        if (PatchTree.Read(file, sheet: null) is not { } tree) return;
        PatchResult result = PatchLoader.Load(file, new Target(Board.Any), _ => throw new IOException());
        foreach (Problem problem in result.Problems) tree.PathOf(problem.Place);

        // A mutated JSON Patch seldom parses, so the first output is edited in any case.
        Apply(file, () => PatchEdit.Parse(bytes[(split + 1)..]));
        Apply(file, () => [PatchEdit.Add("/outputs/0/name", "a: #1"), PatchEdit.Move("/outputs/0", "/outputs/-")]);
        var output = new JsonObject { ["gpio"] = 1 };
        Apply(file, () => [PatchEdit.Remove("/outputs/0"), PatchEdit.Add("/outputs/-", output)]);
    }

    private static void Apply(PatchFile file, Func<PatchEdit[]> edits)
    {
        try
        {
            if (PatchTree.Read(PatchEditor.Apply(file, sheet: null, edits()).Patch, sheet: null) is null)
                throw new InvalidOperationException("The edited file cannot be read.");
        }
        catch (EditException e) when (!e.Message.Any(char.IsControl))
        {
            // A refusal that can be shown is a sound answer.
        }
    }
}
