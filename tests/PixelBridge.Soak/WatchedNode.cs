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
using PixelBridge.Web;

namespace PixelBridge.Soak;

/// <param name="Showing">The main console's frame, on the device that is not the guest output's.</param>
/// <param name="Wrong">On the main console's devices. The paced sender's and the show's are counted apart.</param>
/// <param name="Taken">Packets of any protocol that were found sound and used.</param>
/// <param name="TransferTimes">As <see cref="CheckingDriver.TransferTimes"/>. Empty unless it was asked for.</param>
internal sealed record NodeReport(
    int[] Gpios,
    int Showing,
    long NewFrames,
    long Wrong,
    long Torn,
    long Takeovers,
    FrameCounts Paced,
    FrameCounts Show,
    long Taken,
    long Refused,
    long Reloads,
    long Rejections,
    long[] TransferTimes);

[JsonSerializable(typeof(NodeReport))]
[JsonSerializable(typeof(GarbageReport))]
internal sealed partial class ReportJson : JsonSerializerContext;

/// <summary>
/// The whole daemon with a <see cref="CheckingDriver"/> for each device. Each line on standard input gets one line in
/// answer. The first starts the daemon, and is the number of frames to time.
/// </summary>
internal static class WatchedNode
{
    public const string AskCounts = "counts";
    public const string AskTimes = "times";

    /// <summary>The meter starts when this is first asked, so that runs which never ask do not pay for it.</summary>
    public const string AskGarbage = "garbage";

    private const long YoungBudget = 2 << 20;

    public static async Task<int> Run(string patch, string name)
    {
        Console.WriteLine("waiting for the network");
        if (!int.TryParse(Console.ReadLine(), out int timedFrames)) return 1;

        // The runtime passes over a setting that it does not know.
        if (GC.GetConfigurationVariables()["GCGen0MaxBudget"] is not YoungBudget)
            throw new InvalidOperationException("The collector has not taken its budget from Runtime.props.");

        var drivers = new ConcurrentQueue<CheckingDriver>();
        var options = new NodeOptions(patch, StateOf(patch, name)) { Host = name };
        var outputs = PatchLoader.Load(patch, options.Target).Plan?.NodeOf(name)?.Outputs ?? [];
        var firstUniverses = outputs.ToDictionary(output => output.Gpio, output => Wiring.FirstUniverseOf(output.Name));
        using IHost host = NodeHost.Create(options with
        {
            CreateDriver = _ =>
            {
                var driver = new CheckingDriver(firstUniverses, timedFrames);
                drivers.Enqueue(driver);
                return driver;
            },
        });
        await host.StartAsync();
        await host.Services.GetRequiredService<WebServer>().FirstAddress;
        Console.WriteLine("running");

        // On a thread of its own, so that it holds none of the pool's, which are the web server's.
        await Task.Factory.StartNew(() => AnswerQuestions(host.Services, drivers), TaskCreationOptions.LongRunning);
        await host.StopAsync();
        return 0;
    }

    public static StateFolder StateOf(string patch, string name)
    {
        string folder = Path.GetDirectoryName(patch)!;
        return new StateFolder(Path.Combine(folder, name));
    }

    private static void AnswerQuestions(IServiceProvider parts, IEnumerable<CheckingDriver> drivers)
    {
        GarbageMeter? meter = null;
        while (Console.ReadLine() is { } question)
        {
            if (question == AskGarbage)
            {
                meter ??= new GarbageMeter();
                Console.WriteLine(JsonSerializer.Serialize(meter.Report(), ReportJson.Default.GarbageReport));
            }
            else
            {
                // One that was made only to check a plan has no pins.
                CheckingDriver[] used = [.. drivers.Where(driver => driver.Gpios.Count > 0)];
                NodeReport report = Report(parts, used, withTimes: question == AskTimes);
                Console.WriteLine(JsonSerializer.Serialize(report, ReportJson.Default.NodeReport));
            }
        }
    }

    private static NodeReport Report(IServiceProvider parts, CheckingDriver[] all, bool withTimes)
    {
        var traffic = new Traffic();
        parts.GetRequiredService<ShowObserver>().Read(show => show.Traffic.CopyTo(traffic));
        PatchState patch = parts.GetRequiredService<PatchKeeper>().State;
        long Count(DropReason reason) => Enum.GetValues<Protocol>().Sum(protocol => traffic.Packets(protocol, reason));
        var refusals = Enum.GetValues<DropReason>().Where(reason => reason != DropReason.None);
        var byRole = all.ToLookup(device => Wiring.RoleOn(device.Gpios[0]));
        FrameCounts CountsOf(Role role) => byRole[role].SingleOrDefault()?.Counts ?? default;
        CheckingDriver[] devices = [.. byRole[Role.Main]];
        CheckingDriver main = devices.FirstOrDefault(device => !device.Gpios.Contains(Wiring.GuestGpio)) ?? devices[0];
        return new NodeReport(
            Gpios: [.. all.SelectMany(device => device.Gpios).Order()],
            Showing: main.Showing,
            NewFrames: main.NewFrames,
            Wrong: devices.Sum(device => device.Wrong),
            Torn: devices.Sum(device => device.Torn),
            Takeovers: devices.Sum(device => device.Takeovers),
            Paced: CountsOf(Role.Paced),
            Show: CountsOf(Role.Show),
            Taken: Count(DropReason.None),
            Refused: refusals.Sum(Count),
            Reloads: patch.Reloads,
            Rejections: patch.Rejections,
            TransferTimes: withTimes ? main.TransferTimes : []);
    }
}
