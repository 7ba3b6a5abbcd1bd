using Microsoft.AspNetCore.Http;
using PixelBridge.Patching;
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
        return http.SendText(Status200OK, files.Patch is null ? "" : PatchText.Of(files.Patch));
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
            return store.Load(stored.Patch!, sheet with { Content = content });
        });
    }
}
