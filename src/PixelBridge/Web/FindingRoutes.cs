using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using PixelBridge.Discovery;
using PixelBridge.Engine.Layers;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>Which node is which: the others on the network, and flashing this one's strips.</summary>
internal sealed class FindingRoutes(Interfaces interfaces, Identifier identifier, PlanApplier applier, ILogger log)
{
    private const string Usage =
        """Send {} to flash the node, or JSON such as {"output": "truss", "segment": 2}; add "on": false to stop.""";

    private readonly Cached<FoundNode[]> _nodes =
        new(TimeSpan.FromSeconds(5), () => Task.FromResult(NodeSearch.Run(interfaces.InUse)));

    public async Task Nodes(HttpContext http) =>
        await http.Send(Status200OK, await _nodes.Get(), Json.Default.FoundNodeArray);

    public async Task Identify(HttpContext http)
    {
        if (await http.ReadBody(Http.MostJsonBytes) is not { } body) return;
        IdentifyRequest? request = Http.Parse(body, Json.Default.IdentifyRequest);
        string? mistake = request is null or { Output: null, Segment: not null } ? Usage : CarryOut(request);
        await (mistake is null ? http.Agree() : http.Refuse(Status400BadRequest, mistake));
    }

    public Task StopIdentifying(HttpContext http)
    {
        identifier.StopAll();
        return http.Agree();
    }

    /// <summary>What is wrong with the request; null if it was done.</summary>
    private string? CarryOut(IdentifyRequest request)
    {
        bool isOn = request.On ?? true;
        if (request.Output is not { } name)
        {
            if (identifier.Set(segment: null, isOn) && isOn) log.Information("The page flashes the whole node.");
            return null;
        }

        IReadOnlyList<OutputPlan> outputs = applier.Current.NodePlan.Outputs;
        OutputPlan? output = outputs.FirstOrDefault(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (output is null)
            return $"There is no output '{name}'; use {string.Join(", ", outputs.Select(each => each.Name))}.";
        int count = output.Segments.Count;
        if (request.Segment < 1 || request.Segment > count)
            return $"'{output.Name}' has no segment {request.Segment}; use a number from 1 to {count}.";

        IEnumerable<int> indexes = request.Segment is { } number ? [number - 1] : Enumerable.Range(0, count);
        foreach (int index in indexes) identifier.Set(new SegmentPlace(output.Gpio, index), isOn);
        if (isOn) log.Information($"The page flashes pixels of '{output.Name}'.");
        return null;
    }
}
