using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PixelBridge.Hardware.Linux;
using PixelBridge.Hosting;
using PixelBridge.Reloading;

namespace PixelBridge.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        Argument<string> patch = Options.Patch();
        var isVirtual = Options.Switch("--virtual", "Drive simulated strips in place of the pins");
        var network = Options.Text("--interface", "NAME", "Listen only on this interface, by name or address");
        var web = Options.Web("Where to serve the web page [default: the patch's web.listen]");
        var node = Options.Node();
        var state = Options.State();
        var stay = Options.Switch("--stay", "If nothing can be lit yet, serve the page and keep trying");
        var command = new Command("run", "Light the patch, as the service does")
        {
            patch, isVirtual, network, web, node, state, stay,
        };
        command.SetAction((call, _) =>
        {
            var options = new NodeOptions(call.GetRequiredValue(patch), StateFolder.Choose(call.GetValue(state)))
            {
                Host = call.HostOf(node),
                Virtual = call.GetValue(isVirtual),
                Stays = call.GetValue(stay),
                Interface = call.GetValue(network),
                OverridesWeb = call.GetValue(web) is not null,
                Web = call.GetValue(web) is { } address ? Options.WebAddress(address) : null,
            };
            return Run(options);
        });
        return command;
    }

    private static async Task<int> Run(NodeOptions options)
    {
        if (OperatingSystem.IsLinux() && Environment.Is64BitProcess) ProgramPages.ReleaseConstants();
        using IHost host = NodeHost.Create(options);
        try
        {
            await host.StartAsync();
        }
        catch (SetupException e)
        {
            // Through the log, so that it follows the problems that led to it and has its priority in the journal.
            host.Services.GetRequiredService<ILogger>().Error(e.Message);
            return ExitCode.BadSetup;
        }
        catch (OperationCanceledException)
        {
            // Stopped during the start.
            return ExitCode.Success;
        }
        await host.WaitForShutdownAsync();
        return ExitCode.Success;
    }
}
