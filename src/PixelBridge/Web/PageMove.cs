using System.Net;
using System.Text.Json.Nodes;
using PixelBridge.Patching;
using PixelBridge.Patching.Editing;
using PixelBridge.Reports;

namespace PixelBridge.Web;

/// <summary>Setting <c>web.listen</c>, and what that does to the page of the person who saves it.</summary>
internal static class PageMove
{
    /// <param name="listen">Null for off.</param>
    /// <exception cref="EditException">The editor cannot make the change.</exception>
    public static (PatchFile Patch, PatchFile? Sheet) Edit(PatchResult sound, IPEndPoint? listen)
    {
        string address = listen?.ToString() ?? "off";
        PatchEdit edit = PatchTree.Read(sound.File!, sound.Sheet)?.Root["web"] is JsonObject
            ? PatchEdit.Add("/web/listen", address)
            : PatchEdit.Add("/web", new JsonObject { ["listen"] = address });
        return PatchEditor.Apply(sound.File!, sound.Sheet, [edit]);
    }

    /// <summary>Null if their page stays as it is.</summary>
    /// <param name="wanted">Null for off.</param>
    /// <param name="reached">The node's end of their connection.</param>
    /// <param name="host">The name that they opened the page by.</param>
    public static PageReport? Of(IPEndPoint? wanted, IPEndPoint reached, string host)
    {
        string stay = $"to keep it here, set web.listen to 0.0.0.0:{reached.Port}";
        if (wanted is null) return new PageReport($"this patch closes the page; {stay}", null);
        if (IPAddress.IsLoopback(wanted.Address) && !IPAddress.IsLoopback(reached.Address))
            return new PageReport($"this patch closes the page to every computer but the node itself; {stay}", null);
        if (PagePort.WhyNot(wanted, reached) is { } why)
            return new PageReport($"the page cannot be served on {wanted}, since {why}; correct web.listen", null);

        bool keepsAddress = PagePort.IsEverywhere(wanted.Address) || wanted.Address.Equals(reached.Address);
        if (keepsAddress && wanted.Port == reached.Port) return null;
        string url = keepsAddress ? $"http://{host}:{wanted.Port}/" : $"http://{wanted}/";
        return new PageReport($"this patch moves the page to {url}; {stay}", url);
    }
}
