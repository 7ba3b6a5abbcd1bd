using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Hardware.Virtual;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Model;
using PixelBridge.Running;
using PixelBridge.Sending;
using PixelBridge.Show;
using PixelBridge.Web;

namespace PixelBridge.Commands;

internal static class DemoCommand
{
    private const double Fps = 40, PipedSeconds = 3;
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

        """;

    public static Command Create()
    {
        var seconds = Options.Number<double>(
            "--seconds", "Show frames for this long, then stop [default: until Ctrl+C, or 3 when piped]", 0.1, 86_400);
        var web = Options.Web("Where to serve the web page [default: 127.0.0.1:8080, or a free port]");
        var command = new Command("demo", "Light simulated strips from a built-in console; needs no Pi and no patch") { seconds, web };
        command.SetAction((call, _) =>
        {
            double? length =
                call.GetResult(seconds) is not null ? call.GetValue(seconds) : Console.IsOutputRedirected ? PipedSeconds : null;
            return Run(length, call.GetValue(web) is { } address ? Options.WebAddress(address) : FreeWebAddress(), call.Output());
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
            using IHost host = Daemon.CreateHost(options, LogLevel.Error);
            await host.StartAsync();
            var daemon = host.Services.GetRequiredService<Daemon>();
            if (await host.Services.GetRequiredService<WebServer>().FirstAddress is { } page)
                output.WriteLine($"The web page is at {page}#key={daemon.Key} and its key is {daemon.Key}");
            else if (web is not null) output.WriteLine($"The web page cannot be served on {web}; choose another address with --web.");
            bool sound =
                await Play(daemon.Node, seconds, output, host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping);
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

    private static async Task<bool> Play(Node node, double? seconds, TextWriter output, CancellationToken stopping)
    {
        var port = (IPEndPoint)node.Pump.Ports[0].Socket.LocalEndPoint!;
        output.WriteLine(
            $"A built-in console sends sACN to {port}. Each strip is decoded from its waveform and checked against its datasheet.");
        using var console = new Transmitter(new Destination(Protocol.Sacn, port, "Demo console"));
        TimeSpan length = seconds is { } given ? Dmx.Merging.Universe.SamplingPeriod + TimeSpan.FromSeconds(given) : TimeSpan.FromDays(365);
        OutputPlan[] outputs = [.. node.Stage.Node.Outputs];
        Task sending = Task.Factory.StartNew(
            () => console.Run(time => FrameAt(outputs, time), Fps, length, stopping), TaskCreationOptions.LongRunning);

        var picture = Console.IsOutputRedirected ? null : new TerminalStrips(output);
        while (await Task.WhenAny(sending, Task.Delay(TimeSpan.FromSeconds(1 / 25.0), CancellationToken.None)) != sending)
            picture?.Draw(Models(node.Stage));
        await sending;
        picture?.Erase();

        var strips = Models(node.Stage);
        Table.Write(output, "", [
            ["strip", "chip", "pixels", "frames decoded", "timing faults"],
            .. strips.Select(each => new[]
            {
                each.Output.Name, each.Output.Map.Chip.Name, $"{each.Output.Map.Pixels}", $"{each.Model.Frames}",
                $"{each.Model.Faults}{(each.Model.FirstFault is { } fault ? $" ({fault})" : "")}",
            })]);
        bool arrived = node.Engine.Receiver.Traffic.Packets(Protocol.Sacn, DropReason.None) > 0;
        if (!arrived) output.WriteLine("No packet arrived; a firewall may be blocking UDP on the loopback address.");
        return arrived && strips.All(each => each.Model.Faults == 0) && strips.Any(each => each.Model.Showing.ContainsAnyExcept((byte)0));
    }

    private static Dictionary<int, byte[]> FrameAt(OutputPlan[] outputs, TimeSpan time)
    {
        var frame = new Dictionary<int, byte[]>();
        foreach (var (index, output) in outputs.Index())
        {
            foreach (SegmentPlan segment in output.Segments)
            {
                Generator generator = index == 1 ? Generators.Chase : Generators.Rainbow;
                Generators.Place(Generators.Paint(generator, time.TotalSeconds, segment.Layout.Cells, segment.Layout.Channels), segment.Channels, frame);
            }
        }
        return frame;
    }

    private static (OutputPlan Output, StripModel Model)[] Models(Stage stage) =>
        [.. stage.Lanes.SelectMany(lane => lane.Plan.Outputs.Zip(((VirtualDriver)lane.Device.Driver).Strips))];
}
