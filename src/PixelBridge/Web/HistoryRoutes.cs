using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using PixelBridge.Patching;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>Going back to an earlier patch, from the node's own history or from a backup.</summary>
internal sealed class HistoryRoutes(NodeOptions options, PatchStore store, PatchHistory history, PatchSaving saving)
{
    private const string NoEntry = "The history has no such patch; GET /api/v1/history lists them.";

    public Task List(HttpContext http) => http.Send(Status200OK, history.Entries, Json.Default.HistoryEntryArray);

    public Task Read(HttpContext http)
    {
        if (FilesOf(http) is not { Patch: { } patch } files) return http.Refuse(Status404NotFound, NoEntry);
        string? sheet = files.Sheet is null ? null : PatchText.Of(files.Sheet);
        var texts = new JsonObject { ["patch"] = PatchText.Of(patch), ["sheet"] = sheet };
        return http.SendText(Status200OK, texts.ToJsonString(), Http.JsonText);
    }

    public Task BringBack(HttpContext http)
    {
        if (FilesOf(http) is not { } files) return http.Refuse(Status404NotFound, NoEntry);
        return saving.Run(http, PatchOrigin.History, _ => files.Load(options.Target));
    }

    public async Task Download(HttpContext http)
    {
        PatchFiles files = store.Read();
        if (files.Patch is null)
        {
            await http.Refuse(Status404NotFound, $"There is no {options.PatchPath} to back up.");
            return;
        }
        string host = string.Concat(options.Host.Where(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-'));
        http.Response.ContentType = "application/zip";
        http.Response.Headers.ContentDisposition = $"attachment; filename=\"{host}-patch.zip\"";
        await http.Response.Body.WriteAsync(Backup.Of(files), http.RequestAborted);
    }

    public async Task Restore(HttpContext http)
    {
        if (await http.ReadBody(Backup.MostBytes) is not { } zip) return;
        await saving.Run(http, PatchOrigin.Backup, _ => Backup.Load(zip, options.PatchPath, options.Target));
    }

    private PatchFiles? FilesOf(HttpContext http) =>
        int.TryParse(Route.IdOf(http.Request), out int id) ? history.FilesOf(id) : null;
}
