using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core.Features;
using Microsoft.Extensions.Logging;
using Microsoft.Net.Http.Headers;
using PixelBridge.Engine.Fseq;
using PixelBridge.Engine.Shows;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using PixelBridge.Shows;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>The shows' files: listing, downloading, uploading and deleting.</summary>
internal sealed class ShowRoutes(PlanApplier applier, ShowFolder folder, ShowFeeder feeder, ILogger log)
{
    private Plan Plan => applier.Current.Plan;

    public static int StatusOf(ShowFault fault) => fault switch
    {
        ShowFault.Wrong => Status400BadRequest,
        ShowFault.Missing => Status404NotFound,
        ShowFault.Conflict => Status409Conflict,
        ShowFault.Unplayable or ShowFault.Unreadable => Status422UnprocessableEntity,
        _ => Status507InsufficientStorage,
    };

    public Task List(HttpContext http)
    {
        AppliedPlan current = applier.Current;
        ShowReport[] shows = [.. folder.All(current.Plan, current.NodePlan).Select(show => Report(show, current.Plan))];
        return http.Send(Status200OK, new ShowList(shows, folder.Room), Json.Default.ShowList);
    }

    public async Task Download(HttpContext http)
    {
        // Reading needs no key, and a patch can name any file, so outside the state folder only shows are served.
        ShowFile show = folder.Find(NameIn(http), Plan);
        if (!show.IsStored) show.ReadHeader();
        await using FileStream file = show.OpenBytes();
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName(show.Name + ShowName.Ending);
        http.Response.Headers.ContentDisposition = disposition.ToString();
        http.Response.ContentType = "application/octet-stream";
        http.Response.ContentLength = file.Length;
        await file.CopyToAsync(http.Response.Body, http.RequestAborted);
    }

    public async Task Upload(HttpContext http)
    {
        // The card is the only limit, and the upload has its own patience with a slow sender.
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        http.Features.Get<IHttpMinRequestBodyDataRateFeature>()?.MinDataRate = null;
        ShowFile show = folder.FindStored(NameIn(http), Plan);
        await new ShowUpload(folder).Store(show, http.Request.Body, http.Request.ContentLength, http.RequestAborted);
        log.Information($"The show '{show.Name}' was uploaded.");
        feeder.NoteFiles();
        await http.Agree();
    }

    public Task Delete(HttpContext http)
    {
        ShowFile show = folder.FindStored(NameIn(http), Plan);
        if (show.Bytes is null)
            return http.Refuse(Status404NotFound, $"There is no show '{show.Name}'; GET /api/v1/shows lists them.");
        try
        {
            File.Delete(show.Path);
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            throw ShowFolder.Unwritable($"{show.Path} cannot be deleted", e);
        }
        log.Information($"The show '{show.Name}' was deleted.");
        feeder.NoteFiles();
        return http.Agree();
    }

    // From the request as it came, since in its decoded path a slash and the text "%2F" look alike.
    private static string NameIn(HttpContext http)
    {
        string path = http.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.Split('?')[0];
        return Uri.UnescapeDataString(path.Split('/')[^1]);
    }

    private ShowReport Report(ShowFile show, Plan plan)
    {
        int number = plan.Shows.TakeWhile(entry => entry != show.Entry).Count() + 1;
        var report = new ShowReport(
            Name: show.Name,
            Seconds: 0,
            Frames: 0,
            Bytes: show.Bytes ?? 0,
            Universes: null,
            Problem: feeder.Problems.Of(show),
            Stored: show.IsStored && show.Bytes is not null,
            Number: number <= plan.Shows.Count ? number : null);
        try
        {
            FseqHeader header = show.ReadHeader();
            int[] universes = [.. ShowMap.Of(header, show.Entry).Universes];
            string? ranges = universes.Length == 0 ? null : Phrases.Ranges(universes);
            return report with { Seconds = header.Length.TotalSeconds, Frames = header.Frames, Universes = ranges };
        }
        catch (ShowException e)
        {
            return report with { Problem = e.Message };
        }
    }
}
