using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PixelBridge.Running;

namespace PixelBridge.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        var (patch, node, state) = (Options.Patch(), Options.Node(), Options.State());
        var web = Options.Web("Where to serve the web page [default: the patch's web.listen]");
        var isVirtual = new Option<bool>("--virtual") { Description = "Drive simulated strips in place of the pins" };
        var network =
            new Option<string>("--interface") { Description = "Listen only on this interface, by name or address", HelpName = "NAME" };
        var command = new Command("run", "Run the daemon") { patch, isVirtual, network, web, node, state };
        command.SetAction((call, _) => Run(new NodeOptions(call.GetRequiredValue(patch), StateFolder.Choose(call.GetValue(state)))
        {
            Host = call.GetValue(node) ?? Environment.MachineName,
            Virtual = call.GetValue(isVirtual),
            Interface = call.GetValue(network),
            OverridesWeb = call.GetValue(web) is not null,
            Web = call.GetValue(web) is { } address ? Options.WebAddress(address) : null,
        }));
        return command;
    }

    private static async Task<int> Run(NodeOptions options)
    {
        using IHost host = Daemon.CreateHost(options);
        try
        {
            await host.StartAsync();
        }
        catch (SetupException e)
        {
            // Through the log, so that it follows the problems that led to it and has its priority in the journal.
            host.Services.GetRequiredService<ILoggerFactory>().CreateLogger(nameof(PixelBridge)).Error(e.Message);
            return ExitCode.BadSetup;
        }
        await host.WaitForShutdownAsync();
        return ExitCode.Success;
    }
}
