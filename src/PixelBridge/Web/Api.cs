using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using PixelBridge.Commands;
using PixelBridge.Patching;
using PixelBridge.Running;
using PixelBridge.Show;
using PixelBridge.Status;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>The answer to a change, or to any request that failed.</summary>
internal sealed record Reply(string? Error, IReadOnlyList<ProblemReport> Problems);

internal sealed record Route(string Method, string Path, RequestDelegate Handle);

/// <summary>The routes. Reading is open; everything else needs the key.</summary>
/// <param name="key">Null if none could be stored, and then nothing can be changed.</param>
internal sealed class Api(Daemon daemon, string? key)
{
    private const int MostTestBytes = 4096;
    private const string PlainText = "text/plain; charset=utf-8";
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; " +
        "form-action 'none'; frame-ancestors 'none'";

    private readonly PixelEvents _pixels = new(daemon.Node);

    public IReadOnlyList<Route> Routes => field ??=
    [
        new("GET", "/healthz", Health),
        new("GET", "/metrics", http => Send(http, Status200OK, "text/plain; version=0.0.4; charset=utf-8", Metrics.Of(daemon.Look()))),
        new("GET", "/api/v1/status", http => Send(http, Status200OK, daemon.Look().Describe(), Json.Default.NodeStatus)),
        new("GET", "/api/v1/pixels", _pixels.Stream),
        new("GET", "/api/v1/patch", ReadPatch),
        new("PUT", "/api/v1/patch", SavePatch),
        new("POST", "/api/v1/test", StartTest),
        new("DELETE", "/api/v1/test", http => ShowPattern(http, null)),
        .. EmbeddedFiles.Routes,
    ];

    public async Task Handle(HttpContext http)
    {
        IHeaderDictionary headers = http.Response.Headers;
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (Policy, "nosniff", "no-store");
        Route[] here = [.. Routes.Where(route => route.Path == http.Request.Path.Value)];
        if (Array.Find(here, route => route.Method == http.Request.Method) is not { } route)
        {
            if (here.Length > 0) headers.Allow = string.Join(", ", here.Select(each => each.Method));
            int status = here.Length > 0 ? Status405MethodNotAllowed : Status404NotFound;
            await Refuse(http, status, "There is no such route; /api/v1/openapi.json lists them.");
        }
        else if (route.Method != "GET" && !HasKey(http.Request))
        {
            headers.WWWAuthenticate = "Bearer";
            await Refuse(http, Status401Unauthorized, "Changes need the access key; 'sudo pixelbridge key' on the node prints it.");
        }
        else
        {
            await route.Handle(http);
        }
    }

    public static Task Refuse(HttpContext http, int status, string why) => Send(http, status, new Reply(why, []), Json.Default.Reply);

    private bool HasKey(HttpRequest request) =>
        key is not null && request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var given] &&
        scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) &&
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given.Trim()), Encoding.UTF8.GetBytes(key));

    private Task Health(HttpContext http)
    {
        Strip[] failing = [.. daemon.Node.Stage.Strips.Where(strip => strip.Lane.Device.Fault is not null)];
        string? trouble =
            !daemon.Node.Pump.IsAlive(Clock.Now) ? "stalled" : failing.Length > 0 ? $"{Phrases.Outputs(failing.Select(strip => strip.Plan))} failing" : null;
        return Send(http, trouble is null ? Status200OK : Status503ServiceUnavailable, PlainText, $"{trouble ?? "ok"}\n");
    }

    private Task ReadPatch(HttpContext http)
    {
        PatchFile? file = PatchKeeper.TryRead(daemon.Node.Options.PatchPath);
        http.Response.Headers.ETag = VersionOf(file);
        return Send(http, Status200OK, PlainText, file is null ? "" : PatchText.Of(file));
    }

    private async Task SavePatch(HttpContext http)
    {
        bool onlyCheck = http.Request.Query.ContainsKey("check");
        string[] expected = http.Request.Headers.GetCommaSeparatedValues("If-Match");
        if (await ReadBody(http, Limits.FileBytes) is not { } content) return;
        if (expected.Length == 0 && !onlyCheck)
        {
            await Refuse(http, Status428PreconditionRequired, "Send the ETag of the patch that you edited as If-Match.");
            return;
        }

        try
        {
            bool IsUnchanged(PatchFile? file) => expected.Contains("*") || expected.Contains(VersionOf(file).Trim('"'));
            PatchResult? result = onlyCheck ? daemon.Patch.Check(content) : daemon.Patch.Save(content, IsUnchanged);
            if (result is null)
            {
                await Refuse(http, Status412PreconditionFailed, "Someone else has changed the patch since it was read. Load it again.");
                return;
            }
            if (result.Plan is not null && !onlyCheck) http.Response.Headers.ETag = VersionOf(result.File);
            string? error = result.Plan is null ? "The patch has errors, so nothing was changed." : null;
            var reply = new Reply(error, [.. result.Problems.Select(ProblemReport.Of)]);
            await Send(http, result.Plan is null ? Status422UnprocessableEntity : Status200OK, reply, Json.Default.Reply);
        }
        catch (SetupException e)
        {
            await Refuse(http, Status422UnprocessableEntity, $"Nothing was changed. {e.Message}");
        }
    }

    private async Task StartTest(HttpContext http)
    {
        if (await ReadBody(http, MostTestBytes) is not { } body) return;
        TestRequest? request;
        try
        {
            request = JsonSerializer.Deserialize(body, Json.Default.TestRequest);
        }
        catch (JsonException)
        {
            request = null;
        }

        string mistake = """Send JSON such as {"pattern": "chase"}; the other fields are colour, number, output and seconds.""";
        if (request?.ToPattern(daemon.Node.Stage.Node.Outputs, Clock.Now, out mistake) is { } pattern) await ShowPattern(http, pattern);
        else await Refuse(http, Status400BadRequest, mistake);
    }

    private Task ShowPattern(HttpContext http, TestPattern? pattern)
    {
        daemon.Node.ShowPattern(pattern);
        return Send(http, Status200OK, new Reply(null, []), Json.Default.Reply);
    }

    private static string VersionOf(PatchFile? file) => $"\"{Fingerprint.Of(file?.Content)}\"";

    /// <summary>Null if it has been refused.</summary>
    private static async Task<byte[]?> ReadBody(HttpContext http, int limit)
    {
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limit;
        try
        {
            using var body = new MemoryStream();
            await http.Request.Body.CopyToAsync(body, http.RequestAborted);
            return body.ToArray();
        }
        catch (BadHttpRequestException e)
        {
            await Refuse(
                http, e.StatusCode, e.StatusCode == Status413PayloadTooLarge ? $"The body is past the limit of {limit} bytes." : e.Message);
            return null;
        }
    }

    private static Task Send<T>(HttpContext http, int status, T value, JsonTypeInfo<T> type)
    {
        http.Response.StatusCode = status;
        return http.Response.WriteAsJsonAsync(value, type, cancellationToken: http.RequestAborted);
    }

    private static Task Send(HttpContext http, int status, string contentType, string text)
    {
        (http.Response.StatusCode, http.Response.ContentType) = (status, contentType);
        return http.Response.WriteAsync(text, http.RequestAborted);
    }
}
