using System.CommandLine;
using System.Text.Json;
using PixelBridge.Discovery;
using PixelBridge.Network;
using PixelBridge.Patching;
using PixelBridge.Reports;

namespace PixelBridge.Commands;

internal static class FindCommand
{
    private const string NoneFound =
        "No node answered. This computer needs an address on the nodes' own network, with no router between; " +
        "a node with 'remote: off' never answers.";

    private const string Closed = "closed to this network";
    private const string HowToOpen = "run 'sudo pixelbridge setup' on its node, or set web.listen to 0.0.0.0:8080";

    public static Command Create()
    {
        var json = Options.Json();
        var network = Options.Text("--interface", "NAME", "Search only this interface, by name or address");
        var command = new Command("find", "List every PixelBridge on the network") { network, json };
        command.SetAction(call =>
        {
            FoundNode[] nodes = NodeSearch.Run(LinksCalled(call.GetValue(network)));
            TextWriter output = call.Output();
            if (call.GetValue(json)) output.WriteLine(JsonSerializer.Serialize(nodes, Json.Indented.FoundNodeArray));
            else if (nodes.Length > 0) Print(nodes, output);
            foreach (string line in AdviceOn(nodes)) call.Error().WriteLine(Phrases.Printable(line));
            return nodes.Length > 0 ? ExitCode.Success : throw new FailureException(NoneFound);
        });
        return command;
    }

    public static IEnumerable<string> AdviceOn(FoundNode[] nodes)
    {
        var hosts = nodes.GroupBy(node => node.Host, StringComparer.OrdinalIgnoreCase);
        foreach (IGrouping<string, FoundNode> host in hosts.Where(each => each.Count() > 1))
        {
            string addresses = string.Join(", ", host.Select(node => node.Address));
            yield return $"warning: {host.Count()} nodes have the host name '{host.Key}' ({addresses}), " +
                "so a patch for many gives them the same outputs; rename all but one.";
        }
        if (nodes.Any(node => node.Page is null)) yield return $"note: to open a page that is {Closed}, {HowToOpen}.";
    }

    private static Link[] LinksCalled(string? wanted)
    {
        Link[] all = Link.All();
        if (wanted is null or "all") return all;
        Link[] called = Array.FindAll(all, link => link.IsCalled(wanted));
        if (called.Length == 0) throw Options.NoSuch("interface", wanted, [.. all.Select(link => link.Name)]);
        return called;
    }

    private static void Print(FoundNode[] nodes, TextWriter output)
    {
        static string[] RowOf(FoundNode node) =>
            [node.Name, node.Host, node.Address, node.Universes, node.Health, node.Page ?? Closed];

        Table.Write(output, "", [["name", "host", "address", "universes", "health", "page"], .. nodes.Select(RowOf)]);
    }
}
