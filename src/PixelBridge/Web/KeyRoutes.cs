using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using PixelBridge.Network;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>Choosing a new node's key, and trying one.</summary>
internal sealed class KeyRoutes(NodeOptions options, AccessKey key, ILogger log)
{
    private const string Taken = "This node has a key already.";

    private static readonly string Usage =
        $$"""Send {"key": "..."}, with {{ClaimRules.ShortestKey}} to {{ClaimRules.LongestKey}} characters.""";

    /// <summary>Only a request with the right key gets this far.</summary>
    public static Task Confirm(HttpContext http) => http.Agree();

    public Task ReadClaim(HttpContext http)
    {
        int secondsLeft = key.IsUnclaimed ? SecondsLeft() : 0;
        string unclaimed = secondsLeft > 0 ? "open" : "late";
        var report = new ClaimReport(key.IsUnclaimed ? unclaimed : "claimed", secondsLeft);
        return http.Send(Status200OK, report, Json.Default.ClaimReport);
    }

    public async Task Claim(HttpContext http)
    {
        if (await http.ReadBody(Http.MostJsonBytes) is not { } body) return;
        string? chosen = Http.Parse(body, Json.Default.ClaimRequest)?.Key?.Trim();
        if (!key.IsUnclaimed) await http.Refuse(Status409Conflict, Taken);
        else if (WhyNotFrom(http) is { } why) await http.Refuse(Status403Forbidden, why);
        else if (chosen is null || !ClaimRules.IsKey(chosen)) await http.Refuse(Status400BadRequest, Usage);
        else await Store(http, chosen);
    }

    private string? WhyNotFrom(HttpContext http)
    {
        HttpRequest request = http.Request;
        if (SecondsLeft() == 0)
        {
            return $"The key can be chosen only for {ClaimRules.Window.TotalMinutes} minutes after power-on. " +
                "Switch the node off and on again.";
        }
        if (!ClaimRules.IsOnOwnSubnet(http.Connection.RemoteIpAddress!, Link.All()))
            return "The key can be chosen only from the node's own network. Connect to that, and open the page again.";

        // Another site's page cannot send JSON without asking first, and nothing here says yes.
        bool isOwnPage = ClaimRules.IsFromOwnPage(request.Headers.Origin.ToString(), request.Host.ToString());
        if (!isOwnPage || !request.HasJsonContentType())
            return "The key can be chosen only on the node's own page, or with Content-Type: application/json.";
        return ClaimRules.IsLocalName(request.Host.Host)
            ? null
            : $"To choose the key, open the page by its address: http://{http.OwnAddress()}/";
    }

    private Task Store(HttpContext http, string chosen)
    {
        try
        {
            if (!key.TryClaim(chosen)) return http.Refuse(Status409Conflict, Taken);
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            string why = WriteFailure.Explain(e, StateFolder.Remedy);
            return http.Refuse(Status422UnprocessableEntity, $"The key cannot be kept {why}.");
        }
        log.Information($"The key was chosen from {http.Connection.RemoteIpAddress}.");
        return http.Agree();
    }

    // The system's time since boot, which a restart of the daemon does not set back.
    private int SecondsLeft()
    {
        if (options.System.Uptime is not { } uptime) return 0;
        return (int)Math.Max(0, Math.Ceiling((ClaimRules.Window - uptime).TotalSeconds));
    }
}
