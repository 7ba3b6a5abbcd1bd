using System.Net;
using System.Text.Json.Nodes;
using PixelBridge.Hardware;
using PixelBridge.Patching;
using PixelBridge.Patching.Editing;
using PixelBridge.Patching.Problems;
using PixelBridge.Reloading;
using PixelBridge.Setup;

namespace PixelBridge.Commands;

/// <summary>The edit to a sound YAML patch that moves its page.</summary>
internal static class PageOpening
{
    /// <exception cref="ChangeException">The editor cannot make it.</exception>
    public static PatchFile Edit(PatchResult patch, IPEndPoint listen)
    {
        PatchEdit edit = PatchTree.Read(patch.File!, patch.Sheet, new ProblemList())!.Root["web"] switch
        {
            JsonObject => PatchEdit.Add("/web/listen", $"{listen}"),
            _ => PatchEdit.Add("/web", new JsonObject { ["listen"] = $"{listen}" }),
        };
        try
        {
            return PatchEditor.Apply(patch.File!, patch.Sheet, [edit]).Patch;
        }
        catch (EditException e)
        {
            throw new ChangeException($"{e.Message}. Set web.listen to {listen} by hand.");
        }
    }

    /// <exception cref="ChangeException">The file is as it was.</exception>
    public static void Save(PatchFile before, PatchFile after)
    {
        try
        {
            if (!before.IsSameAs(PatchFile.Read(before.Name)))
                throw new ChangeException($"{before.Name} has just been changed by someone else; run setup again.");
            AtomicFile.Write(before.Name, after.Content);
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            string why = WriteFailure.Explain(e, "run this with sudo");
            throw new ChangeException($"{before.Name} cannot be saved {why}.");
        }
    }
}
