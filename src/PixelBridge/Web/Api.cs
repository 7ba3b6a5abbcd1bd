using Microsoft.AspNetCore.Http;
using PixelBridge.Loop;
using PixelBridge.Shows;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>The routes, and what holds for them all: reading is open, and everything else needs the key.</summary>
internal sealed class Api(
    AccessKey key,
    KeyRoutes keys,
    StatusRoutes status,
    PixelEvents pixels,
    FindingRoutes finding,
    PatchRoutes patch,
    HistoryRoutes history,
    ShowRoutes shows,
    PlayRoutes play,
    SystemRoutes system,
    TestRoutes test)
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private const string NoRoute = "There is no such route; /api/v1/openapi.json lists them.";
    private const string NoKey = "Changes need the access key; 'sudo pixelbridge key' on the node prints it.";
    private const string TooManyGuesses = "Too many wrong keys were tried; wait a minute.";

    private readonly WrongKeys _wrongKeys = new();

    // A table, since ASP.NET's own routing takes a tenth more memory for the whole daemon.
    public Route[] Routes { get; } =
    [
        new("GET", "/healthz", status.Health),
        new("GET", "/metrics", status.Metrics),
        new("GET", "/api/v1/status", status.Status),
        new("GET", "/api/v1/pixels", pixels.Stream),
        new("GET", "/api/v1/patch", patch.Read),
        new("PUT", "/api/v1/patch", patch.Save),
        new("PATCH", "/api/v1/patch", patch.Edit),
        new("GET", "/api/v1/sheet", patch.ReadSheet),
        new("PUT", "/api/v1/sheet", patch.SaveSheet),
        new("POST", "/api/v1/import", ImportRoutes.Import),
        new("GET", "/api/v1/board", status.Board),
        new("GET", "/api/v1/history", history.List),
        new("GET", "/api/v1/history/{id}", history.Read),
        new("POST", "/api/v1/history/{id}", history.BringBack),
        new("GET", "/api/v1/backup", history.Download),
        new("PUT", "/api/v1/backup", history.Restore),
        new("POST", "/api/v1/key", KeyRoutes.Confirm),
        new("GET", "/api/v1/claim", keys.ReadClaim),
        new("POST", "/api/v1/claim", keys.Claim) { NeedsKey = false },
        new("POST", "/api/v1/test", test.Start),
        new("DELETE", "/api/v1/test", test.Stop),
        new("POST", "/api/v1/identify", finding.Identify),
        new("DELETE", "/api/v1/identify", finding.StopIdentifying),
        new("GET", "/api/v1/nodes", finding.Nodes),
        new("GET", "/api/v1/shows", shows.List),
        new("GET", "/api/v1/shows/{id}", shows.Download),
        new("PUT", "/api/v1/shows/{id}", shows.Upload),
        new("DELETE", "/api/v1/shows/{id}", shows.Delete),
        new("POST", "/api/v1/play", play.Play),
        new("DELETE", "/api/v1/play", play.StopPlaying),
        new("GET", "/api/v1/record", play.ReadRecording),
        new("POST", "/api/v1/record", play.Record),
        new("DELETE", "/api/v1/record", play.StopRecording),
        .. system.Routes,
        .. EmbeddedFiles.Routes,
    ];

    public async Task Handle(HttpContext http)
    {
        IHeaderDictionary headers = http.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        try
        {
            await system.Notice(http);
            await Dispatch(http);
        }
        catch (ShowException e) when (!http.Response.HasStarted)
        {
            await http.Refuse(ShowRoutes.StatusOf(e.Fault), e.Message);
        }
        catch (StalledException e) when (!http.Response.HasStarted)
        {
            await http.Refuse(Status503ServiceUnavailable, e.Message);
        }
    }

    private Task Dispatch(HttpContext http)
    {
        HttpRequest request = http.Request;
        Route[] here = Array.FindAll(Routes, each => each.IsAt(request.Path.Value ?? ""));
        if (here.Length == 0) return http.Refuse(Status404NotFound, NoRoute);
        if (Array.Find(here, each => each.Method == request.Method) is not { } route)
        {
            http.Response.Headers.Allow = string.Join(", ", here.Select(each => each.Method));
            return http.Refuse(Status405MethodNotAllowed, NoRoute);
        }
        if (!route.NeedsKey) return route.Handle(http);

        string authorization = request.Headers.Authorization.ToString();
        bool? hasKey = _wrongKeys.Try(http.Connection.RemoteIpAddress!, () => key.IsIn(authorization), Clock.Now);
        if (hasKey is null) return http.Refuse(Status429TooManyRequests, TooManyGuesses);
        if (hasKey.Value) return route.Handle(http);
        http.Response.Headers.WWWAuthenticate = "Bearer";
        return http.Refuse(Status401Unauthorized, NoKey);
    }
}
