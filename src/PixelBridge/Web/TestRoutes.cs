using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using PixelBridge.Engine.Layers;
using PixelBridge.Loop;
using PixelBridge.Patching;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>Starting and ending a test pattern.</summary>
internal sealed class TestRoutes(ShowLoop loop, PlanApplier applier, LengthTrial trial, ILogger log)
{
    private const string Usage =
        """Send JSON such as {"pattern": "chase"}; the other fields are colour, number, output and seconds.""";

    public async Task Start(HttpContext http)
    {
        if (await http.ReadBody(Http.MostJsonBytes) is not { } body) return;
        string mistake = Usage;
        TestRequest? request = Http.Parse(body, Json.Default.TestRequest);
        if (request?.ToPattern(applier.Current.NodePlan.Outputs, Clock.Now, out mistake) is not { } pattern)
        {
            await http.Refuse(Status400BadRequest, mistake);
            return;
        }
        log.Information($"Test pattern '{Phrases.Key(pattern.Kind)}' shows on {pattern.Output ?? "every output"}.");
        await Show(http, pattern);
    }

    public Task Stop(HttpContext http) => Show(http, null);

    private Task Show(HttpContext http, TestPattern? pattern)
    {
        try
        {
            if (pattern?.Kind == PatternKind.Length)
                trial.Reach(applier.Current.NodePlan.Outputs.First(pattern.IsFor).Name, pattern.Number, pattern.EndsAt);
        }
        catch (SetupException e)
        {
            return http.Refuse(Status422UnprocessableEntity, $"{pattern!.Number} pixels cannot be tried: {e.Message}");
        }
        loop.Send((engine, now) => engine.ShowPattern(pattern, now));
        if (pattern?.Kind != PatternKind.Length) trial.EndSoon();
        return http.Agree();
    }
}
