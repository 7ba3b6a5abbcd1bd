using PixelBridge.Dmx.Rdm;
using PixelBridge.Engine.Layers;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Remote;

/// <summary>One segment of one plan, in the terms in which a console sees it.</summary>
internal readonly record struct DeskSegment(OutputPlan Output, int Index)
{
    public SegmentPlan Plan => Output.Segments[Index];

    public SegmentLayout Layout => Plan.Layout;

    public SegmentPlace Place => new(Output.Gpio, Index);

    /// <summary>For a panel, that of its picture.</summary>
    public Address Start => Plan.Channels.Whole.First;

    /// <summary>Where its keys stand on the output, that is the output's. Empty if it has none.</summary>
    public string Name => Typed("name") ?? "";

    public string Label => ParameterData.Fit(Name);

    public string Title => $"{(Plan.Name is { } name ? Quote(name) : $"segment {Index + 1}")} of {Quote(Output.Name)}";

    public static DeskSegment[] AllOf(NodePlan node) =>
        [.. node.Outputs.SelectMany(output => output.Segments.Select((_, index) => new DeskSegment(output, index)))];

    /// <summary>Null if the patch does not give it.</summary>
    public string? Typed(string key) => Output.Typed.Segments[Index].GetValueOrDefault(key);

    /// <summary>A choice counts only while the patch still has it. Any other edit is "as patched".</summary>
    public (Personality[] All, int Current) PersonalitiesAfter(Choice? choice)
    {
        Mode present = Mode.Of(Layout);
        Personality[] all = Personality.AllFor(Layout, Output.Map.Chip, choice?.Patched ?? present);
        int index = Array.IndexOf(all, new Personality(choice?.Personality ?? all[0].Name, present));
        return index < 0 ? PersonalitiesAfter(null) : (all, index + 1);
    }

    /// <summary>The slots that it would use in its first universe.</summary>
    public int FootprintIn(Mode mode)
    {
        SegmentLayout layout = mode.On(Layout);
        int slots = layout.SlotsPerFixture;
        int fixtures = layout is { Matrix: { IsPanel: true } panel, HasEffects: false }
            ? panel.Picture.Count
            : layout.Footprint / slots;

        // A mode that is too wide for universe_size is refused when it is chosen.
        if (layout.HasEffects || slots > Plan.Channels.UniverseSize) return slots;
        return new ChannelSpan(Start, fixtures, slots, Plan.Channels.Packing, Plan.Channels.UniverseSize)
            .Runs.First().Count;
    }
}
