using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using PixelBridge.Dmx;
using PixelBridge.Hosting;
using PixelBridge.Loop;
using PixelBridge.Patching;
using PixelBridge.Reloading;

namespace PixelBridge.Soak;

/// <param name="Showing">The frame on the device that is not the guest output's.</param>
/// <param name="Taken">Packets of any protocol that were found sound and used.</param>
/// <param name="Times">When the device got each frame. Empty unless it was asked for.</param>
internal sealed record NodeReport(
    int[] Gpios, int Showing, long NewFrames, long Wrong, long Torn, long Takeovers, long Taken, long Refused, long Reloads,
    long Rejections, Dictionary<int, long> Times);

[JsonSerializable(typeof(NodeReport))]
internal sealed partial class ReportJson : JsonSerializerContext;

/// <summary>The whole daemon with a witness for each device. Each line on standard input gets one line in answer.</summary>
internal static class WatchedNode
{
    public static async Task<int> Run(string patch, string name)
    {
        Console.WriteLine("waiting for the network");
        if (Console.ReadLine() is null) return 1;

        var witnesses = new ConcurrentQueue<Witness>();
        var options = new NodeOptions(patch, StateOf(patch, name)) { Host = name };
        Dictionary<int, int> firstUniverses = PatchLoader.Load(patch, options.Target).Plan?.NodeOf(name)?.Outputs
            .ToDictionary(output => output.Gpio, output => Wiring.FirstUniverseOf(output.Name)) ?? [];
        using IHost host = NodeHost.Create(options with
        {
            CreateDriver = _ =>
            {
                var witness = new Witness(firstUniverses);
                witnesses.Enqueue(witness);
                return witness;
            },
        });
        await host.StartAsync();
        Console.WriteLine("running");

        // On a thread of its own, so that it holds none of the pool's, which are the web server's.
        await Task.Factory.StartNew(
            () =>
            {
                while (Console.ReadLine() is { } question)
                {
                    NodeReport report = Report(host.Services, [.. witnesses], withTimes: question == "times");
                    Console.WriteLine(JsonSerializer.Serialize(report, ReportJson.Default.NodeReport));
                }
            },
            TaskCreationOptions.LongRunning);
        await host.StopAsync();
        return 0;
    }

    public static StateFolder StateOf(string patch, string name) => new(Path.Combine(Path.GetDirectoryName(patch)!, name));

    private static NodeReport Report(IServiceProvider parts, Witness[] devices, bool withTimes)
    {
        var traffic = new Traffic();
        parts.GetRequiredService<ShowObserver>().Read(show => show.Traffic.CopyTo(traffic));
        PatchState patch = parts.GetRequiredService<PatchKeeper>().State;
        long Count(DropReason reason) => Enum.GetValues<Protocol>().Sum(protocol => traffic.Packets(protocol, reason));
        Witness main = devices.FirstOrDefault(device => !device.Gpios.Contains(Wiring.GuestGpio)) ?? devices[0];
        return new NodeReport(
            [.. devices.SelectMany(device => device.Gpios).Order()], main.Showing, main.NewFrames, devices.Sum(device => device.Wrong),
            devices.Sum(device => device.Torn), devices.Sum(device => device.Takeovers), Count(DropReason.None),
            Enum.GetValues<DropReason>().Where(reason => reason != DropReason.None).Sum(Count), patch.Reloads,
            patch.Rejections, withTimes ? main.Times.ToDictionary() : []);
    }
}
