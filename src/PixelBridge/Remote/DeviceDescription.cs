using System.Text;
using PixelBridge.Dmx.Rdm;
using PixelBridge.Patching.Export;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Mapping;
using PixelBridge.Reloading;

namespace PixelBridge.Remote;

/// <summary>A segment as an RDM device.</summary>
internal static class DeviceDescription
{
    public static RdmDevice Of(Uid uid, DeskSegment segment, Choice? choice)
    {
        var (personalities, current) = segment.PersonalitiesAfter(choice);
        RdmPersonality[] offered =
            [.. personalities.Select(each => new RdmPersonality(each.Name, segment.FootprintIn(each.Mode)))];
        Chip chip = segment.Output.Map.Chip;
        string model = $"{chip.Name.ToUpperInvariant()} {SizeOf(segment.Layout)}";
        string likeness = $"{model} {personalities[0].Mode} {string.Join(' ', offered.Select(each => each.Footprint))}";
        return new RdmDevice(uid, segment.Label, segment.Start.Slot, SlotsOf(segment.Layout, chip))
        {
            ModelId = Convert.ToUInt16(Fingerprint.Of(Encoding.UTF8.GetBytes(likeness))[6..10], 16),
            Model = model,
            Personalities = offered,
            Personality = current,
            Curve = OutputKeys.CurveOf(segment.Output),
            ResponseTime = OutputKeys.ResponseTimeOf(segment.Output),
            IsReversed = segment.Layout.Reverse,
            FailMode = OutputKeys.FailModeOf(segment.Output),
        };
    }

    private static string SizeOf(SegmentLayout layout) => layout.Matrix switch
    {
        null => $"x{layout.Pixels}",
        { IsPanel: true } panel => $"{panel.Size} of {panel.Picture}",
        var matrix => $"{matrix.Size}",
    };

    private static SlotPattern SlotsOf(SegmentLayout layout, Chip chip)
    {
        IEnumerable<RdmSlot> controls = layout.HasEffects ? ControlChannel.All.Select(SlotOf) : [];
        IEnumerable<RdmSlot> cell =
            from letter in layout.Channels
            from part in Enumerable.Range(0, layout.Depth / 8)
            select SlotOf(letter, chip) with { IsFine = part == 1 };
        return new SlotPattern([.. controls], [.. cell]);
    }

    private static RdmSlot SlotOf(ControlChannel channel)
    {
        SlotId id = channel.Control switch
        {
            Control.Dimmer => SlotId.IntensityMaster,
            Control.Strobe => SlotId.Strobe,
            Control.Effect => SlotId.EffectsWheel,
            Control.Speed => SlotId.FixtureSpeed,
            _ => SlotId.Undefined,
        };
        return new RdmSlot(id, $"{channel.Control}", channel.Default);
    }

    private static RdmSlot SlotOf(char letter, Chip chip) => letter switch
    {
        'r' => new(SlotId.Red, "Red"),
        'g' => new(SlotId.Green, "Green"),
        'b' => new(SlotId.Blue, "Blue"),
        'w' when chip.Family == ChipFamily.Wwa => new(SlotId.WarmWhite, "Warm"),
        'w' => new(SlotId.White, "White"),
        'c' => new(SlotId.CoolWhite, "Cool"),
        'a' => new(SlotId.Amber, "Amber"),
        't' => new(SlotId.ColourCorrection, "Temperature"),
        _ => new(SlotId.Intensity, "Dimmer"),
    };
}
