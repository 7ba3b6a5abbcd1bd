using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Sacn;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Written;

namespace PixelBridge.Patching.Compiling;

/// <summary>Gives each segment of one output its addresses.</summary>
internal static class OutputCompiler
{
    /// <summary>Null if the output has a mistake that leaves its size or its addresses unknown.</summary>
    public static OutputPlan? Compile(WrittenOutput output, InputSettings input, ProblemList problems)
    {
        long pixels = output.Segments.Sum(segment => (long)(segment.Layout?.Skip + segment.Layout?.Pixels ?? 0));
        if (pixels > Limits.PixelsPerOutput)
        {
            problems.Error(
                output.Fields.Place, $"{output.Title} has {pixels} pixels, past the limit of {Limits.PixelsPerOutput}",
                "split it over several outputs");
            return null;
        }

        var segments = new List<SegmentPlan>();
        Address? next = null;
        foreach (WrittenSegment segment in output.Segments)
        {
            if (segment.Layout is not { } layout || (segment.Address ?? next) is not { } start)
            {
                next = null;
                continue;
            }

            Place place = segment.Fields.PlaceOf("address");
            var channels = new ChannelSpan(start, layout.Cells, layout.SlotsPerCell, segment.Packing, segment.UniverseSize);
            if (segment.Address is not null && channels.First != start)
                problems.Warning(place, $"no whole pixel fits at {start}", $"the segment starts at {channels.First}");
            CheckReach(channels.First.Universe, channels.Last.Universe, place, input, problems);
            if (segment.Master is { } master)
                CheckReach(master.Universe, master.Universe, segment.Fields.PlaceOf("master"), input, problems);
            segments.Add(new SegmentPlan(segment.Name, layout, channels, segment.Master));
            next = channels.Last with { Slot = channels.Last.Slot + 1 };
        }
        if (segments.Count == 0 || segments.Count < output.Segments.Count || output.Gpio is null) return null;

        var plan = new OutputPlan(output, segments);
        if (plan.Current.Idle / 1000 is var idle && idle >= output.MaxAmps)
            output.Fields.Refuse("max_amps", $"the strip draws {idle:0.###} A while dark, and max_amps is {output.MaxAmps}", "raise it");
        return plan;
    }

    private static void CheckReach(int first, int last, Place place, InputSettings input, ProblemList problems)
    {
        bool sacn = input.Protocols.Contains(Protocol.Sacn), artNet = input.Protocols.Contains(Protocol.ArtNet);
        bool ByArtNet(int universe) => artNet && universe + input.ArtNetOffset is >= 0 and <= ArtNetPacket.LastPortAddress;
        foreach (int universe in (int[])[first, last])
        {
            if (universe > SacnPacket.LastUniverse)
            {
                problems.Error(place, $"the channels run past universe {SacnPacket.LastUniverse}", "start at a lower one");
            }
            else if (universe == 0 && sacn && ByArtNet(0))
            {
                problems.Note(
                    place, "sACN has no universe 0, so only Art-Net reaches it", "for both, count from 1 and set 'artnet_offset: -1'");
            }
            else if (!(sacn && universe > 0) && !ByArtNet(universe) && !input.Protocols.Contains(Protocol.Ddp))
            {
                problems.Error(
                    place, $"no protocol in use can send universe {universe}",
                    $"sACN counts from 1, and Art-Net's universe plus artnet_offset must be from 0 to {ArtNetPacket.LastPortAddress}");
            }
        }
    }
}
