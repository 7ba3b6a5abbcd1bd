using Microsoft.AspNetCore.Http;
using PixelBridge.Loop;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>The routes, and what holds for them all: reading is open, and everything else needs the key.</summary>
internal sealed class Api(AccessKey key, StatusRoutes status, PixelEvents pixels, PatchRoutes patch, TestRoutes test)
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private const string NoRoute = "There is no such route; /api/v1/openapi.json lists them.";
    private const string NoKey = "Changes need the access key; 'sudo pixelbridge key' on the node prints it.";

    // A table, since ASP.NET's own routing takes a tenth more memory for the whole daemon.
    public Route[] Routes { get; } =
    [
        new("GET", "/healthz", status.Health),
        new("GET", "/metrics", status.Metrics),
        new("GET", "/api/v1/status", status.Status),
        new("GET", "/api/v1/pixels", pixels.Stream),
        new("GET", "/api/v1/patch", patch.Read),
        new("PUT", "/api/v1/patch", patch.Save),
        new("POST", "/api/v1/test", test.Start),
        new("DELETE", "/api/v1/test", test.Stop),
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
            await Dispatch(http);
        }
        catch (StalledException e) when (!http.Response.HasStarted)
        {
            await http.Refuse(Status503ServiceUnavailable, e.Message);
        }
    }

    private Task Dispatch(HttpContext http)
    {
        HttpRequest request = http.Request;
        Route[] here = Array.FindAll(Routes, each => each.Path == request.Path.Value);
        if (here.Length == 0) return http.Refuse(Status404NotFound, NoRoute);
        if (Array.Find(here, each => each.Method == request.Method) is not { } route)
        {
            http.Response.Headers.Allow = string.Join(", ", here.Select(each => each.Method));
            return http.Refuse(Status405MethodNotAllowed, NoRoute);
        }
        if (route.Method == "GET" || key.IsIn(request.Headers.Authorization.ToString())) return route.Handle(http);

        http.Response.Headers.WWWAuthenticate = "Bearer";
        return http.Refuse(Status401Unauthorized, NoKey);
    }
}
