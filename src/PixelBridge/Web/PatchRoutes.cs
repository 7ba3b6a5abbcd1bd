using System.Text;
using Microsoft.AspNetCore.Http;
using PixelBridge.Patching;
using PixelBridge.Patching.Editing;
using PixelBridge.Reloading;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>Reading and editing the patch and its sheet.</summary>
internal sealed class PatchRoutes(NodeOptions options, PatchStore store, PatchSaving saving)
{
    private const string NoSheet = "The patch names no sheet that can be read.";

    public Task Read(HttpContext http)
    {
        PatchFiles files = store.Read();
        http.Response.Headers.ETag = PatchSaving.TagOf(files);
        if (!http.Request.Query.ContainsKey("as")) return http.SendText(Status200OK, PatchText.Of(PatchOf(files)));
        if (http.Request.Query["as"] != "json")
            return http.Refuse(Status400BadRequest, "'as' can only be 'json'; leave it out for the text.");
        return PatchTree.Read(PatchOf(files), files.Sheet) is { } tree
            ? http.SendText(Status200OK, tree.Root.ToJsonString(), Http.JsonText)
            : http.Refuse(Status422UnprocessableEntity, "The patch has no tree until its text is mended.");
    }

    public Task ReadSheet(HttpContext http)
    {
        PatchFiles files = store.Read();
        if (files.Sheet is null) return http.Refuse(Status404NotFound, NoSheet);
        http.Response.Headers.ETag = PatchSaving.TagOf(files);
        return http.SendText(Status200OK, PatchText.Of(files.Sheet));
    }

    public async Task Save(HttpContext http)
    {
        if (await http.ReadBody(Limits.FileBytes) is not { } content) return;
        await saving.Run(http, PatchOrigin.Text, _ => store.Load(new PatchFile(options.PatchPath, content), null));
    }

    public async Task SaveSheet(HttpContext http)
    {
        if (await http.ReadBody(Limits.FileBytes) is not { } content) return;
        await saving.Run(http, PatchOrigin.Text, stored =>
        {
            PatchFile sheet = stored.Sheet ?? throw new SetupException(NoSheet);

            // In the sheet's own encoding and line ends, since the spreadsheet that made it must still open it.
            var source = new SourceText(sheet);
            string[] lines = Encoding.UTF8.GetString(content).TrimStart('\uFEFF').Replace("\r\n", "\n").Split('\n');
            return store.Load(stored.Patch!, source.Save(string.Join(source.NewLine, lines)));
        });
    }

    public async Task Edit(HttpContext http)
    {
        if (await http.ReadBody(Limits.FileBytes) is not { } body) return;
        PatchEdit[] edits;
        try
        {
            edits = PatchEdit.Parse(body);
        }
        catch (EditException e)
        {
            await http.Refuse(Status400BadRequest, e.Message);
            return;
        }
        await saving.Run(http, PatchOrigin.Form, stored =>
        {
            var (patch, sheet) = PatchEditor.Apply(PatchOf(stored), stored.Sheet, edits);
            return store.Load(patch, sheet);
        });
    }

    private PatchFile PatchOf(PatchFiles files) => files.Patch ?? new PatchFile(options.PatchPath, []);
}
