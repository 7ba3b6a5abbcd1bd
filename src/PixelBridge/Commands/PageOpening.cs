using System.Net;
using PixelBridge.Hardware;
using PixelBridge.Patching;
using PixelBridge.Patching.Editing;
using PixelBridge.Reloading;
using PixelBridge.Setup;
using PixelBridge.Web;

namespace PixelBridge.Commands;

/// <summary>The edit to a sound YAML patch that moves its page.</summary>
internal static class PageOpening
{
    /// <exception cref="ChangeException">The editor cannot make it.</exception>
    public static PatchFile Edit(PatchResult patch, IPEndPoint listen)
    {
        try
        {
            return PageMove.Edit(patch, listen).Patch;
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
