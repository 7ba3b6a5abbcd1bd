using Microsoft.AspNetCore.Http;
using PixelBridge.Loop;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using PixelBridge.Status;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

internal sealed class StatusRoutes(NodeOptions options, StatusReader reader, ShowObserver observer, PatchKeeper patch)
{
    public Task Status(HttpContext http) => http.Send(Status200OK, reader.ReadStatus(), Json.Default.NodeStatus);

    public Task Board(HttpContext http) =>
        http.Send(Status200OK, BoardReport.Of(options.System.Board), Json.Default.BoardReport);

    public Task Metrics(HttpContext http) =>
        http.SendText(Status200OK, reader.ReadMetrics(), "text/plain; version=0.0.4; charset=utf-8");

    public Task Health(HttpContext http) => FindTrouble() is { } trouble
        ? http.SendText(Status503ServiceUnavailable, $"{trouble}\n")
        : http.SendText(Status200OK, "ok\n");

    private string? FindTrouble()
    {
        if (patch.State.IsWaiting) return "no strip can be lit yet";
        try
        {
            return observer.Read(ShowHealth.TroubleOf);
        }
        catch (StalledException)
        {
            return ShowHealth.Stalled;
        }
    }
}
