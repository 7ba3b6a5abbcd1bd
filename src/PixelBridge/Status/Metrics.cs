using System.Text;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Patching;

namespace PixelBridge.Status;

/// <summary>Prometheus's text format. Labels come from fixed lists and the patch, never from the network.</summary>
internal sealed class Metrics
{
    private static readonly string[] DelayBounds =
        [.. DelayHistogram.BoundsInSeconds.Select(bound => $"{bound:0.#####}"), "+Inf"];

    private readonly StringBuilder _text = new();
    private string _name = "";

    public static string Of(NodeSnapshot node)
    {
        var metrics = new Metrics();
        metrics.AddNode(node);
        metrics.AddInput(node);
        metrics.AddOutputs(node.Show.Strips);
        metrics.AddDelays(node.Show.Strips);
        return metrics._text.ToString();
    }

    private void AddNode(NodeSnapshot node)
    {
        Gauge("build_info", "Always 1, with the version as a label.").Add(1, ("version", $"{Product.Version}"));
        Gauge("uptime_seconds", "Time since the daemon started.").Add(Math.Floor(node.Show.TakenAt.TotalSeconds));
        Counter("patch_reloads_total", "Changed patches that were applied.").Add(node.Patch.Reloads);
        Counter("patch_rejections_total", "Patch files that were rejected.").Add(node.Patch.Rejections);
        Gauge("patch_ok", "1 if the patch file is the one that runs.").Add(node.Patch.Rejection.Count == 0 ? 1 : 0);
        Gauge("test_active", "1 while a test pattern shows.").Add(node.Show.Pattern is null ? 0 : 1);
    }

    private void AddInput(NodeSnapshot node)
    {
        Traffic traffic = node.Show.Traffic;
        Protocol[] protocols = Enum.GetValues<Protocol>();
        Counter("packets_taken_total", "Packets that were used.");
        foreach (Protocol protocol in protocols)
            Add(traffic.Packets(protocol, DropReason.None), ("protocol", Phrases.Key(protocol)));

        Counter("packets_dropped_total", "Packets that were read but not used.");
        foreach (Protocol protocol in protocols)
        {
            var label = ("protocol", Phrases.Key(protocol));
            foreach (DropReason reason in Enum.GetValues<DropReason>().Where(reason => reason != DropReason.None))
                Add(traffic.Packets(protocol, reason), label, ("reason", Phrases.Key(reason)));
        }

        Counter("packets_missed_total", "Packets that sequence numbers show were sent but never read.");
        Add(traffic.Missed);
        Counter("kernel_drops_total", "Packets that the kernel dropped before they were read.").Add(node.KernelDrops);
        Gauge("universes", "Patched universes by state.");
        foreach (FeedState state in Enum.GetValues<FeedState>())
            Add(node.Sources.Universes.Count(universe => universe.State == state), ("state", Phrases.Key(state)));
        Gauge("sources", "Distinct sACN and Art-Net sources.").Add(node.Sources.Senders.Count);
    }

    private void AddOutputs(StripSnapshot[] strips)
    {
        Gauge("output_up", "1 unless the output's device is failing.");
        AddEach(strips, strip => strip.Device.IsFailing ? 0 : 1);
        Counter("output_frames_total", "Frames sent.");
        AddEach(strips, strip => strip.Device.Frames);
        Counter("output_skipped_frames_total", "Frames that a newer one replaced before they were sent.");
        AddEach(strips, strip => strip.Device.Skipped);
        Counter("output_torn_frames_total", "Frames that went out before a late universe of theirs came.");
        AddEach(strips, strip => strip.Device.Torn);
        Counter("output_failures_total", "Attempts to send that failed.");
        AddEach(strips, strip => strip.Device.Failures);
        Gauge("output_current_amperes", "Calculated current of the frame last sent.");
        AddEach(strips, strip => Math.Round(strip.Amps, 3));
        Gauge("output_budget_ratio", "What a current budget left of the frame last sent.");
        AddEach(strips, strip => Math.Round(strip.Scale, 3));
    }

    private void AddDelays(StripSnapshot[] strips)
    {
        Family("output_delay_seconds", "histogram", "From reading a frame's last packet to the start of its transfer.");
        foreach (StripSnapshot strip in strips)
        {
            DelayHistogram delays = strip.Device.Delays;
            var output = ("output", strip.Plan.Name);
            long count = 0;
            for (int bucket = 0; bucket < DelayBounds.Length; bucket++)
            {
                count += delays.Counts[bucket];
                AddSample("_bucket", count, output, ("le", DelayBounds[bucket]));
            }
            AddSample("_sum", delays.SumInSeconds, output);
            AddSample("_count", count, output);
        }
    }

    private Metrics Gauge(string name, string help) => Family(name, "gauge", help);

    private Metrics Counter(string name, string help) => Family(name, "counter", help);

    private Metrics Family(string name, string type, string help)
    {
        _name = "pixelbridge_" + name;
        _text.Append($"# HELP {_name} {help}\n# TYPE {_name} {type}\n");
        return this;
    }

    private void AddEach(StripSnapshot[] strips, Func<StripSnapshot, double> valueOf)
    {
        foreach (StripSnapshot strip in strips) Add(valueOf(strip), ("output", strip.Plan.Name));
    }

    private void Add(double value, params ReadOnlySpan<(string Name, string Value)> labels) =>
        AddSample("", value, labels);

    private void AddSample(string suffix, double value, params ReadOnlySpan<(string Name, string Value)> labels)
    {
        _text.Append(_name).Append(suffix);
        for (int at = 0; at < labels.Length; at++)
        {
            string escaped = labels[at].Value.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n");
            _text.Append(at == 0 ? '{' : ',').Append($"{labels[at].Name}=\"{escaped}\"");
        }
        if (labels.Length > 0) _text.Append('}');
        _text.Append($" {value}\n");
    }
}
