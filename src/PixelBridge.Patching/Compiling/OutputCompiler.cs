using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Sacn;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Compiling;

/// <summary>Gives each segment of one output its addresses.</summary>
internal static class OutputCompiler
{
    /// <summary>Null if the output has a mistake that leaves its size or its addresses unknown.</summary>
    /// <param name="leastPixels">Dark ones are added at the end to make up this many.</param>
    public static OutputPlan? Compile(OutputConfig output, InputSettings input, int leastPixels, ProblemList problems)
    {
        long pixels = output.Segments.Sum(segment => (long)(segment.Layout?.Length ?? 0));
        if (pixels > Limits.PixelsPerOutput)
        {
            problems.Error(
                output.Fields.Place, $"{output.Title} has {pixels} pixels, past the limit of {Limits.PixelsPerOutput}",
                "split it over several outputs");
            return null;
        }

        var segments = new List<SegmentPlan>();
        var followOn = new FollowOn();
        foreach (SegmentConfig segment in output.Segments)
        {
            if (segment.Layout is not { } layout || (segment.Address ?? followOn.StartOf(layout)) is not { } start)
            {
                followOn.Interrupt();
                continue;
            }

            Place place = segment.Fields.PlaceOf("address");
            ChannelSpan channels = LayOut(segment, layout, start, problems);
            CheckReach(channels.Whole.First.Universe, channels.Whole.Last.Universe, place, input, problems);
            if (segment.Master is { } master)
                CheckReach(master.Universe, master.Universe, segment.Fields.PlaceOf("master"), input, problems);
            segments.Add(new SegmentPlan(segment.Name, layout, channels, segment.Master) { DdpByte = segment.DdpByte });
            followOn.Add(segments[^1]);
        }
        if (segments.Count == 0 || segments.Count < output.Segments.Count || output.Gpio is null) return null;

        OutputPlan plan = ToPlan(output, segments, leastPixels);
        double idle = plan.Current.Idle / 1000;
        if (idle >= output.MaxAmps)
        {
            string found = $"the strip draws {idle:0.###} A while dark, and max_amps is {output.MaxAmps}";
            output.Fields.Refuse("max_amps", found, "raise it");
        }
        return plan;
    }

    private static ChannelSpan LayOut(SegmentConfig segment, SegmentLayout layout, Address start, ProblemList problems)
    {
        Place place = segment.Fields.PlaceOf("address");
        int slots = layout.SlotsPerFixture;
        MatrixLayout? panel = layout is { Matrix.IsPanel: true, HasEffects: false } ? layout.Matrix : null;
        int fixtures = panel?.Picture.Count ?? layout.Footprint / slots;
        var channels = new ChannelSpan(start, fixtures, slots, segment.Packing, segment.UniverseSize);
        if (segment.Address is not null && channels.First != start)
        {
            string found = layout.HasEffects ? $"the effects' {slots} slots do not fit" : "no whole pixel fits";
            problems.Warning(place, $"{found} at {start}", $"the segment starts at {channels.First}");
        }
        if (layout.HasEffects && channels.First.Universe != channels.Last.Universe)
        {
            string found = $"from {channels.First} the effects' {slots} slots would straddle two universes";
            problems.Error(place, found, "give the segment an address where they fit, or 'packing: whole'");
        }
        return panel is null ? channels : new ChannelSpan(channels, panel);
    }

    private static OutputPlan ToPlan(OutputConfig output, List<SegmentPlan> segments, int leastPixels)
    {
        var settings = new OutputSettings(
            Name: output.Name,
            Node: output.Node,
            Gpio: output.Gpio!.Value,
            StartShow: output.StartShow,
            LossShow: output.LossShow,
            Loss: output.Loss,
            HoldsOnStop: output.HoldsOnStop,
            MaxFps: output.MaxFps,
            MaxAmps: output.MaxAmps,
            Supply: output.Supply,
            Colour: output.Colour,
            Dither: output.Dither);
        var typed = new TypedValues(
            Output: output.Fields.AsTyped(Keys.OutputOnly),
            Segments: [.. output.Segments.Select(segment => segment.Fields.AsTyped(Keys.Segment))]);
        SegmentLayout[] layouts = [.. segments.Select(segment => segment.Layout)];
        var map = new StripMap(output.Chip!, output.Order, layouts, leastPixels);
        return new OutputPlan(settings, segments, map, new CurrentModel(map, output.DieMilliamps), typed);
    }

    public static void CheckReach(int first, int last, Place place, InputSettings input, ProblemList problems)
    {
        bool sacn = input.Protocols.Contains(Protocol.Sacn);
        bool artNet = input.Protocols.Contains(Protocol.ArtNet);
        bool ByArtNet(int universe) =>
            artNet && universe + input.ArtNetOffset is >= 0 and <= ArtNetPacket.LastPortAddress;
        foreach (int universe in (int[])[first, last])
        {
            if (universe > SacnPacket.LastUniverse)
            {
                string found = $"the channels run past universe {SacnPacket.LastUniverse}";
                problems.Error(place, found, "start at a lower one");
            }
            else if (universe == 0 && sacn && ByArtNet(0))
            {
                const string Found = "sACN has no universe 0, so only Art-Net reaches it";
                problems.Note(place, Found, "for both, count from 1 and set 'artnet_offset: -1'");
            }
            else if (!(sacn && universe > 0) && !ByArtNet(universe) && !input.Protocols.Contains(Protocol.Ddp))
            {
                string remedy = "sACN counts from 1, " +
                    $"and Art-Net's universe plus artnet_offset must be from 0 to {ArtNetPacket.LastPortAddress}";
                problems.Error(place, $"no protocol in use can send universe {universe}", remedy);
            }
        }
    }
}
