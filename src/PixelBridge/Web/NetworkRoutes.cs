using Microsoft.AspNetCore.Http;
using PixelBridge.Network;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using PixelBridge.Setup.Networking;
using PixelBridge.Setup.Root;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>The host name and the addresses.</summary>
internal sealed class NetworkRoutes(NodeOptions options, NextBoot nextBoot, RootAccess root)
{
    private const string Usage =
        """Send JSON such as {"host_name": "truss-1"}, {"interface": "eth0", "method": "dhcp"} or """ +
        """{"interface": "eth0", "method": "fixed", "address": "2.0.0.10/8"}; a fixed address may have a gateway.""";

    private readonly Cached<Link[]> _links = new(TimeSpan.FromSeconds(1), () => Task.FromResult(Link.All()));

    // Each answer costs root several runs of nmcli.
    private readonly Cached<RootAnswer> _settings =
        new(TimeSpan.FromSeconds(15), () => root.Ask(new RootRequest(RootAction.ReadAddresses)));

    public async Task Read(HttpContext http)
    {
        PendingAddress? pending = PendingAddress.Read(options.System);
        RootAnswer settings = await _settings.Get((pending, root.IsOn));
        Link[] links = await _links.Get();
        var report = new NetworkReport(
            MayChange: settings.Error is null,
            WhyNot: settings.Error,
            HostName: HostName.Of(options.System) ?? Environment.MachineName,
            Interfaces: [.. links.Where(link => !link.IsLoopback).Select(link => Describe(link, settings, pending))],
            Pending: pending is null ? null : Describe(pending));
        await http.Send(Status200OK, report, Json.Default.NetworkReport);
    }

    public async Task Change(HttpContext http)
    {
        if (await http.ReadBody(Http.MostJsonBytes) is not { } body) return;
        if (Parse(body) is not var (name, choice))
            await http.Refuse(Status400BadRequest, Usage);
        else if ((choice?.Mistake() ?? MistakeIn(name)) is { } mistake)
            await http.Refuse(Status400BadRequest, mistake);
        else if (!root.IsOn)
            await http.Refuse(Status503ServiceUnavailable, RootAccess.Off);
        else if (Objection(name, choice) is { } objection)
            await http.Refuse(Status422UnprocessableEntity, $"Nothing was changed. {objection}");
        else
            await RootAccess.Relay(http, await Make(name, choice), choice is null ? Status200OK : Status202Accepted);
    }

    private static string? MistakeIn(string? name) => name is null ? null : HostName.Mistake(name);

    private static (string? Name, AddressChoice? Choice)? Parse(byte[] body) =>
        Http.Parse(body, Json.Default.NetworkRequest) switch
        {
            { HostName: { } name, Interface: null, Method: null, Address: null, Gateway: null } => (name, null),
            { Interface: { } device, Method: "dhcp", Address: null or "", Gateway: null or "" } request =>
                (request.HostName, new AddressChoice(device, Address: null, Gateway: null)),
            { Interface: { } device, Method: "fixed", Address: { } address, Gateway: var gateway } request =>
                (request.HostName, new AddressChoice(device, address, gateway == "" ? null : gateway)),
            _ => null,
        };

    private static AdapterReport Describe(Link link, RootAnswer settings, PendingAddress? pending)
    {
        AddressChoice?[] choices = [pending?.Choice, .. settings.Choices ?? []];
        AddressChoice? choice = Array.Find(choices, each => each?.Interface == link.Name);
        string method = choice?.Address is null ? "dhcp" : "fixed";
        return new AdapterReport(
            Name: link.Name,
            Mac: string.Join(':', link.Mac.Select(part => $"{part:x2}")),
            Method: choice is null ? null : method,
            Address: choice?.Address,
            Gateway: choice?.Gateway,
            Addresses: [.. link.Subnets.Select(each => $"{each.Address}/{each.Prefix}")]);
    }

    private PendingReport Describe(PendingAddress pending)
    {
        double seconds = (pending.Deadline - options.System.Uptime)?.TotalSeconds ?? 0;
        return new PendingReport(pending.Choice.Interface, pending.Choice.Address, (int)Math.Max(seconds, 0));
    }

    private string? Objection(string? name, AddressChoice? choice)
    {
        Plan? plan = nextBoot.ReadPlan();
        bool renamesNode = name is not null && nextBoot.FollowsHostName;
        if (renamesNode && NetworkRules.AgainstName(name!, nextBoot.Node, plan) is { } objection) return objection;
        if (choice is null) return null;
        if (Array.Find(Link.All(), link => link.Name == choice.Interface) is not { } link)
            return $"There is no interface {choice.Interface}; choose one of those listed.";
        return NetworkRules.AgainstAddress(choice, link, plan, options);
    }

    // The address is asked for last, since it changes a moment later.
    private async Task<RootAnswer> Make(string? name, AddressChoice? choice)
    {
        RootAnswer answer = new();
        if (name is not null) answer = await root.Ask(new RootRequest(RootAction.SetHostName, HostName: name));
        if (answer.Error is not null || choice is null) return answer;
        answer = await root.Ask(new RootRequest(RootAction.TryAddress, Choice: choice));
        _settings.Forget();
        bool isHalfDone = name is not null && answer.Error is not null;
        return isHalfDone ? new RootAnswer($"The host name is set, but not the address. {answer.Error}") : answer;
    }
}
