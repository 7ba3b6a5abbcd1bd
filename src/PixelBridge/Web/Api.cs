using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using PixelBridge.Loop;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>The routes, and what holds for them all: reading is open, and everything else needs the key.</summary>
internal sealed class Api(AccessKey key, StatusRoutes status, PixelEvents pixels, PatchRoutes patch, TestRoutes test)
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public void Map(WebApplication app)
    {
        app.UseRouting();
        app.Use(Guard);
        app.MapGet("/healthz", status.Health);
        app.MapGet("/metrics", status.Metrics);
        app.MapGet("/api/v1/status", status.Status);
        app.MapGet("/api/v1/pixels", pixels.Stream);
        app.MapGet("/api/v1/patch", patch.Read);
        app.MapPut("/api/v1/patch", patch.Save);
        app.MapPost("/api/v1/test", test.Start);
        app.MapDelete("/api/v1/test", test.Stop);
        EmbeddedFiles.Map(app);
    }

    private async Task Guard(HttpContext http, RequestDelegate next)
    {
        IHeaderDictionary headers = http.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";

        if (http.GetEndpoint() is not RouteEndpoint)
        {
            // Routing sets 404, or 405 with the methods that there are, and writes no body.
            await next(http);
            await http.Refuse(http.Response.StatusCode, "There is no such route; /api/v1/openapi.json lists them.");
            return;
        }
        if (!HttpMethods.IsGet(http.Request.Method) && !key.IsIn(http.Request.Headers.Authorization.ToString()))
        {
            headers.WWWAuthenticate = "Bearer";
            const string Why = "Changes need the access key; 'sudo pixelbridge key' on the node prints it.";
            await http.Refuse(Status401Unauthorized, Why);
            return;
        }

        try
        {
            await next(http);
        }
        catch (StalledException e) when (!http.Response.HasStarted)
        {
            await http.Refuse(Status503ServiceUnavailable, e.Message);
        }
    }
}
