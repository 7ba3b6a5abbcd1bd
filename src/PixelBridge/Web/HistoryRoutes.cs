using Microsoft.AspNetCore.Http;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>Going back to an earlier patch, from the node's own history or from a backup.</summary>
internal sealed class HistoryRoutes(NodeOptions options, PatchStore store, PatchHistory history, PatchSaving saving)
{
    public Task List(HttpContext http) => http.Send(Status200OK, history.Entries, Json.Default.HistoryEntryArray);

    public Task BringBack(HttpContext http)
    {
        if (!int.TryParse(Route.IdOf(http.Request), out int id) || history.FilesOf(id) is not { } files)
            return http.Refuse(Status404NotFound, "The history has no such patch; GET /api/v1/history lists them.");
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
}
