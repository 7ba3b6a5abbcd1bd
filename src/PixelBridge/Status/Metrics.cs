using System.Text;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Patching;
using PixelBridge.Show;

namespace PixelBridge.Status;

/// <summary>Prometheus's text format. Labels come only from fixed lists and the patch's outputs, never from the network.</summary>
internal sealed class Metrics
{
    private readonly StringBuilder _text = new();
    private string _name = "";

    public static string Of(Scene scene)
    {
        var metrics = new Metrics();
        metrics.AddNode(scene);
        metrics.AddInput(scene);
        metrics.AddOutputs(scene.Stage.Strips);
        return metrics._text.ToString();
    }

    private void AddNode(Scene scene)
    {
        Family("build_info", "gauge", "Always 1, with the version as a label.").Add(1, Label("version", $"{Product.Version}"));
        Family("uptime_seconds", "gauge", "Time since the daemon started.").Add(Math.Floor(scene.Now.TotalSeconds));
        Family("patch_reloads_total", "counter", "Changed patches that were applied.").Add(scene.Patch.Reloads);
        Family("patch_rejections_total", "counter", "Patch files that were rejected.").Add(scene.Patch.Rejections);
        Family("patch_ok", "gauge", "1 if the patch file is the one that runs.").Add(scene.Patch.Rejection.Count == 0 ? 1 : 0);
        Family("test_active", "gauge", "1 while a test pattern shows.").Add(scene.Pattern is null ? 0 : 1);
    }

    private void AddInput(Scene scene)
    {
        Traffic traffic = scene.Receiver.Traffic;
        Protocol[] protocols = Enum.GetValues<Protocol>();
        Family("packets_taken_total", "counter", "Packets that were used.");
        foreach (Protocol protocol in protocols) Add(traffic.Packets(protocol, DropReason.None), Label("protocol", Phrases.Key(protocol)));
        Family("packets_dropped_total", "counter", "Packets that were read but not used.");
        foreach (Protocol protocol in protocols)
        {
            foreach (DropReason reason in Enum.GetValues<DropReason>().Skip(1))
                Add(traffic.Packets(protocol, reason), Label("protocol", Phrases.Key(protocol)), Label("reason", Phrases.Key(reason)));
        }
        Family("packets_missed_total", "counter", "Packets that sequence numbers show were sent but never read.").Add(traffic.Missed);
        Family("kernel_drops_total", "counter", "Packets that the kernel dropped before they were read.").Add(scene.KernelDrops);
        Family("universes", "gauge", "Patched universes by state.");
        foreach (FeedState state in Enum.GetValues<FeedState>())
            Add(scene.Universes.Count(each => each.Universe.State == state), Label("state", Phrases.Key(state)));
        Family("sources", "gauge", "Distinct sACN and Art-Net sources.")
            .Add(scene.Universes.SelectMany(each => each.Sources).DistinctBy(source => (source.Protocol, source.Id)).Count());
    }

    private void AddOutputs(Strip[] strips)
    {
        void Each(string name, string type, string help, Func<Strip, double> value)
        {
            Family(name, type, help);
            foreach (Strip strip in strips) Add(value(strip), Label("output", strip.Plan.Name));
        }

        Each("output_up", "gauge", "1 unless the output's device is failing.", strip => strip.Lane.Device.Fault is null ? 1 : 0);
        Each("output_frames_total", "counter", "Frames sent.", strip => strip.Lane.Device.Frames);
        Each("output_skipped_frames_total", "counter", "Frames that a newer one replaced before they were sent.",
            strip => strip.Lane.Device.Skipped);
        Each("output_failures_total", "counter", "Attempts to send that failed.", strip => strip.Lane.Device.Failures);
        Each("output_current_amperes", "gauge", "Calculated current of the frame last sent.", strip => Math.Round(Scene.AmpsOf(strip), 3));
        Each("output_budget_ratio", "gauge", "What a current budget left of the frame last sent.", strip => Math.Round(strip.Scale, 3));

        Family("output_delay_seconds", "histogram", "From reading a frame's last packet to the start of its transfer.");
        string name = _name;
        foreach (Strip strip in strips)
        {
            DelayHistogram delays = strip.Lane.Device.Delays;
            string output = Label("output", strip.Plan.Name);
            long count = 0;
            _name = name + "_bucket";
            for (int bucket = 0; bucket < delays.Counts.Length; bucket++)
            {
                string bound =
                    bucket < DelayHistogram.BoundsInSeconds.Length ? $"{DelayHistogram.BoundsInSeconds[bucket]:0.#####}" : "+Inf";
                Add(count += delays.Counts[bucket], output, Label("le", bound));
            }
            _name = name + "_sum";
            Add(delays.SumInSeconds, output);
            _name = name + "_count";
            Add(count, output);
        }
    }

    private Metrics Family(string name, string type, string help)
    {
        _name = "pixelbridge_" + name;
        _text.Append($"# HELP {_name} {help}\n# TYPE {_name} {type}\n");
        return this;
    }

    private void Add(double value, params string[] labels) =>
        _text.Append($"{_name}{(labels.Length > 0 ? $"{{{string.Join(',', labels)}}}" : "")} {value}\n");

    private static string Label(string name, string value) =>
        $"{name}=\"{value.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n")}\"";
}
