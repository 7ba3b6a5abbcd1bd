using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Engine.Fseq;
using PixelBridge.Hardware;
using PixelBridge.Hosting;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Pixels.Waveforms;
using PixelBridge.Reloading;
using PixelBridge.Sending;
using PixelBridge.Shows;

namespace PixelBridge.Soak;

/// <summary>
/// The CPU that the whole daemon takes for 24 strips of 800 pixels while it records, plays that recording, and runs
/// effects. It uses only the loopback address. The console is a thread of this process, and its share is taken off.
/// </summary>
internal static class ShowsRun
{
    private const int Fps = FseqWriter.FramesASecond;

    public static async Task<int> Run(TimeSpan length)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("pixelbridge-shows-");
        try
        {
            await WithNode(folder, "", (node, desk) => RecordAndPlay(node, desk, length));
            await WithNode(folder, "effects: on", (node, desk) => RunEffects(node, desk, length));
            return Verdicts.AnyMissed ? 1 : 0;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void RecordAndPlay(IServiceProvider node, Transmitter desk, TimeSpan length)
    {
        // Gradients with a little noise, which packs far worse than most shows.
        var random = new Random(1);
        byte[] LevelsAt(int look) =>
            [.. Enumerable.Range(0, 510).Select(slot => (byte)(slot / 3 + slot % 3 * 85 + look + random.Next(4)))];
        var looks = Enumerable.Range(0, 2 * Fps).Select(look => FrameOf(node, () => LevelsAt(3 * look))).ToArray();
        Dictionary<int, byte[]> FrameAt(TimeSpan time) =>
            looks[(int)Math.Round(time.TotalSeconds * Fps) % looks.Length];

        Send(desk, FrameAt, TimeSpan.FromSeconds(2));
        var recorder = node.GetRequiredService<ShowRecorder>();
        recorder.Start("take", FseqWriter.MostFrames);
        Measure(node, "recording", target: 10, () => Send(desk, FrameAt, length));
        Verdicts.Note($"the recording has {recorder.Stop()!.Result.Bytes / 1e6:0.0} MB. {recorder.Hint}");

        node.GetRequiredService<ShowFeeder>().Play("take", loops: true);
        Measure(node, "a zstd show", target: 8, () =>
        {
            Thread.Sleep(length);
            return TimeSpan.Zero;
        });
    }

    private static void RunEffects(IServiceProvider node, Transmitter desk, TimeSpan length)
    {
        string[] names = ["gradient", "meter", "chase", "wave", "comet", "sparkle", "flicker", "rainbow"];
        foreach (var (index, name) in names.Index())
        {
            var frame = FrameOf(node, () => [255, 0, (byte)(10 + 10 * index), 100, 60, 0, 255, 128, 0, 0, 0, 60]);
            if (index == 0) Send(desk, _ => frame, TimeSpan.FromSeconds(2));
            Measure(node, $"the {name} effect", target: 8, () => Send(desk, _ => frame, length / 4));
        }
    }

    private static async Task WithNode(DirectoryInfo folder, string keys, Action<IServiceProvider, Transmitter> measure)
    {
        var outputs = Enumerable.Range(0, 24).Select(strip =>
            $"  - {{gpio: {2 + strip}, driver: pio, chip: sk6812, address: {1 + 5 * strip}/1, pixels: 800, {keys}}}");
        string patch = Path.Combine(folder.FullName, "patch.yaml");
        await File.WriteAllLinesAsync(patch, ["input: {protocols: [sacn]}", "outputs:", .. outputs]);
        var options = new NodeOptions(patch, new StateFolder(folder.FullName))
        {
            Reception = Reception.Private,
            OverridesWeb = true,
            System = new SystemFiles(folder.FullName),
            CreateDriver = _ => new EncodingDriver(),
        };
        using IHost host = NodeHost.Create(options, LogLevel.Error);
        await host.StartAsync();
        var port = (IPEndPoint)host.Services.GetRequiredService<PortSet>().Open[0].Socket.LocalEndPoint!;
        using var desk = new Transmitter(new Destination(Protocol.Sacn, port, "Desk"));
        measure(host.Services, desk);
        await host.StopAsync();
    }

    private static Dictionary<int, byte[]> FrameOf(IServiceProvider node, Func<byte[]> levels) =>
        node.GetRequiredService<PlanApplier>().Current.NodePlan.Universes.ToDictionary(each => each, _ => levels());

    /// <summary>Returns the CPU time that the sending took.</summary>
    private static TimeSpan Send(Transmitter desk, Func<TimeSpan, Dictionary<int, byte[]>> frameAt, TimeSpan length)
    {
        static long Nanoseconds() => long.Parse(File.ReadAllText("/proc/thread-self/schedstat").Split(' ')[0], null);

        long before = Nanoseconds();

        // On a busy machine an ordinary thread would fall short of the frame rate.
        Libc.TrySetRealTime(true);
        desk.Run(frameAt, Fps, length, CancellationToken.None);
        Libc.TrySetRealTime(false);
        return TimeSpan.FromMicroseconds((Nanoseconds() - before) / 1000);
    }

    /// <param name="load">Returns the CPU time that was not the daemon's.</param>
    private static void Measure(IServiceProvider node, string what, double target, Func<TimeSpan> load)
    {
        long Frames() => node.GetRequiredService<ShowObserver>().Read(show => show.Devices[0].Frames);
        long framesBefore = Frames();
        TimeSpan start = Clock.Now;
        TimeSpan usedBefore = Environment.CpuUsage.TotalTime;

        TimeSpan others = load();

        double percent = 100 * (Environment.CpuUsage.TotalTime - usedBefore - others) / (Clock.Now - start);
        double fps = (Frames() - framesBefore) / (Clock.Now - start).TotalSeconds;
        Verdicts.Judge(
            percent <= target && fps >= 0.97 * Fps,
            $"{what}: {percent:0.0}% of a core, against {target}%, at {fps:0.0} frames a second");
    }

    /// <summary>Encodes as the PIO driver does, and takes as long as the wire would.</summary>
    private sealed class EncodingDriver : IStripDriver
    {
        private PioEncoder? _encoder;
        private TimeSpan _frameTime;

        public void Configure(DevicePlan plan)
        {
            _encoder = new PioEncoder((PioWaveform)plan.Waveform, plan.Strips);
            _frameTime = plan.Waveform.FrameTime;
        }

        public void Send(byte[][] strips)
        {
            _encoder!.Encode(strips);
            Hardware.Linux.Scheduling.Nap(_frameTime);
        }

        public void Dispose() => _encoder = null;
    }
}
