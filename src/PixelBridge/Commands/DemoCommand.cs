using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PixelBridge.Hosting;
using PixelBridge.Network;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;
using PixelBridge.Web;

namespace PixelBridge.Commands;

internal static class DemoCommand
{
    private const double PipedSeconds = 3;
    private const string Patch = """
        # The demo's patch. Edit it on the web page and the strips follow.
        name: PixelBridge demo

        input:
          protocols: [sacn]

        outputs:
          - name: rainbow
            gpio: 10
            driver: virtual
            chip: sk6812mini-012
            address: 1/1
            pixels: 60

          - name: chase
            gpio: 20
            driver: virtual
            chip: sk6812mini-rgbw
            segments:
              - { name: left, address: 2/1, pixels: 29 }
              - { name: right, pixels: 29, skip: 2, reverse: true }

          - name: cove
            gpio: 6
            driver: virtual
            chip: sk6812-wwa
            address: 3/1
            pixels: 60

          - name: comet
            gpio: 16
            driver: virtual
            chip: sk6812mini-012
            address: 4/1
            pixels: 60
            effects: on       # the console sends it only 12 slots

        """;

    public static Command Create()
    {
        const string HowLong = "Show frames for this long, then stop [default: until Ctrl+C, or 3 when piped]";
        var seconds = Options.Number<double>("--seconds", HowLong, 0.1, 86_400);
        var web = Options.Web("Where to serve the web page [default: 127.0.0.1:8080, or a free port]");
        var command = new Command("demo", "Light simulated strips from a built-in console; needs no Pi and no patch")
        {
            seconds, web,
        };
        command.SetAction((call, _) =>
        {
            double? length = call.GivenValue(seconds);
            if (Console.IsOutputRedirected) length ??= PipedSeconds;
            IPEndPoint? listen = call.GetValue(web) is { } address ? Options.WebAddress(address) : FreeWebAddress();
            return Run(length, listen, call.Output());
        });
        return command;
    }

    private static async Task<int> Run(double? seconds, IPEndPoint? web, TextWriter output)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("pixelbridge-demo-");
        try
        {
            string path = Path.Combine(folder.FullName, "demo.yaml");
            await File.WriteAllTextAsync(path, Patch);
            var options = new NodeOptions(path, new StateFolder(folder.FullName))
            {
                Virtual = true,
                Reception = Reception.Private,
                OverridesWeb = true,
                Web = web,
            };
            using IHost host = NodeHost.Create(options, LogLevel.Error);
            await host.StartAsync();
            IServiceProvider parts = host.Services;
            string? key = parts.GetRequiredService<AccessKey>().Value;
            if (await parts.GetRequiredService<WebServer>().FirstAddress is { } page)
                output.WriteLine($"The web page is at {page}#key={key} and its key is {key}");
            else if (web is not null)
                output.WriteLine($"The web page cannot be served on {web}; choose another address with --web.");

            var show = ActivatorUtilities.CreateInstance<DemoShow>(parts);
            CancellationToken stopping = parts.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
            bool sound = await show.Play(seconds, output, stopping);
            await host.StopAsync();
            return sound ? ExitCode.Success : ExitCode.Problems;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static IPEndPoint FreeWebAddress()
    {
        try
        {
            using var trial = new TcpListener(ListenAddress.Default);
            trial.Start();
            return ListenAddress.Default;
        }
        catch (SocketException)
        {
            return new IPEndPoint(IPAddress.Loopback, 0);
        }
    }
}
