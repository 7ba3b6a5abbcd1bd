using PixelBridge.Patching.Import;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching.Importing;

/// <summary>Where one byte on a strip's wire comes from.</summary>
internal readonly record struct Feed(Address Address, long DdpByte);

/// <summary>Imports texts, and tells what the patch that comes of it lights.</summary>
internal static class Imports
{
    /// <summary>The files' names say nothing of what they are.</summary>
    public static ImportResult Import(params string[] texts) =>
        Importer.Import(texts.Select((text, index) => File($"file{index + 1}", text)));

    public static string Sample(string name) =>
        System.IO.File.ReadAllText(Repository.PathOf($"tests/PixelBridge.Tests/Patching/Samples/{name}"));

    public static Plan Plan(this ImportResult result)
    {
        Assert.True(result.Yaml is not null, string.Join('\n', result.Problems));
        return Yaml(result.Yaml).Loaded();
    }

    /// <summary>It is a warning, and a comment at the top of the patch.</summary>
    public static ImportResult Lists(this ImportResult result, string what)
    {
        Assert.Contains(result.Problems, it => it.Severity == Severity.Warning && it.Message.Contains(what));
        string[] lines = result.Yaml!.Split('\n');
        Assert.Contains(lines, line => line.StartsWith("# - ", StringComparison.Ordinal) && line.Contains(what));
        return result;
    }

    public static void IsRefused(this ImportResult result, string found)
    {
        Assert.Null(result.Yaml);
        Assert.Contains(found, Assert.Single(result.Problems, it => it.Severity == Severity.Error).ToString());
    }

    /// <summary>For each byte of the output's wire; null for one that stays dark.</summary>
    public static Feed?[] Feeds(this Plan plan, int index)
    {
        OutputPlan output = plan.Outputs[index];
        NodePlan node = plan.Nodes.First(each => each.Outputs.Contains(output));
        var placed = DdpSegment.AllOf(node.Outputs, plan.Input.DdpOffset).Where(each => each.Output == output);
        var feeds = new Feed?[output.Map.Bytes];
        foreach (var (ddp, (layout, firstPixel, _, _)) in placed.Zip(output.Map.Segments))
        {
            ChannelSpan channels = ddp.Segment.Channels;
            string order = layout.Order ?? output.Map.Order;
            for (int at = 0; at < layout.Pixels * order.Length; at++)
            {
                int colour = layout.Channels.IndexOf(order[at % order.Length]);
                if (colour < 0) continue;
                int offset = layout.CellOf(at / order.Length) * layout.SlotsPerCell + colour;
                var feed = new Feed(channels.AddressOf(offset), ddp.FirstByte + channels.OffsetInWhole(offset));
                feeds[firstPixel * order.Length + at] = feed;
            }
        }
        return feeds;
    }

    /// <summary>The DDP byte behind each byte of the wire, with - for none.</summary>
    public static string Bytes(this Plan plan, int output = 0) =>
        string.Join(' ', plan.Feeds(output).Select(feed => $"{feed?.DdpByte}".PadLeft(1, '-')));

    /// <summary>The same for addresses.</summary>
    public static string Slots(this Plan plan, int output = 0) =>
        string.Join(' ', plan.Feeds(output).Select(feed => $"{feed?.Address}".PadLeft(1, '-')));
}
