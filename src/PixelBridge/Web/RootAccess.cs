using Microsoft.AspNetCore.Http;
using PixelBridge.Reloading;
using PixelBridge.Setup.Root;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>Passes a route's request on to root's part.</summary>
internal sealed class RootAccess(NodeOptions options)
{
    public const string Off =
        "The page may not change this Pi's system; run 'sudo pixelbridge setup' on the node to let it.";

    private const string Silent = "Root's part does not answer; see 'journalctl -u pixelbridge-root' on the node.";

    public bool IsOn => RootSocket.IsOn(options.System);

    public async Task<RootAnswer> Ask(RootRequest request) =>
        IsOn ? await RootSocket.Ask(options.System, request) ?? new RootAnswer(Silent) : new RootAnswer(Off);

    /// <param name="status">For when it was done.</param>
    public static Task Relay(HttpContext http, RootAnswer answer, int status) => answer.Error switch
    {
        null => http.Agree(status),
        Off or Silent => http.Refuse(Status503ServiceUnavailable, answer.Error),
        _ => http.Refuse(Status409Conflict, answer.Error),
    };
}
