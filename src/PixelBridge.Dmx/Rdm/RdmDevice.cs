namespace PixelBridge.Dmx.Rdm;

/// <param name="Footprint">The slots that it takes in the device's universe.</param>
internal readonly record struct RdmPersonality(string Name, int Footprint);

/// <param name="Current">From 1.</param>
internal sealed record RdmOptions(IReadOnlyList<string> Names, int Current);

/// <summary>What a device does when its signal goes. Times are in tenths of a second.</summary>
/// <param name="Scene">0 to go to <paramref name="Level"/>.</param>
internal readonly record struct FailMode(int Scene, int Delay, int Level)
{
    public const int Forever = 0xFFFF;

    /// <summary>The last look stays.</summary>
    public static FailMode Hold { get; } = new(Scene: 0, Forever, Level: 0);
}

/// <summary>One fixture as a controller sees it. It never changes. Personalities count from 1.</summary>
internal sealed record RdmDevice(Uid Uid, string Label, int StartSlot, SlotPattern Slots)
{
    /// <summary>Consoles keep what they have learnt of a model, so devices that differ need different IDs.</summary>
    public required ushort ModelId { get; init; }

    public required string Model { get; init; }

    public required IReadOnlyList<RdmPersonality> Personalities { get; init; }

    public required int Personality { get; init; }

    public required RdmOptions Curve { get; init; }

    public required RdmOptions ResponseTime { get; init; }

    public required bool IsReversed { get; init; }

    public required FailMode FailMode { get; init; }

    public int Footprint => Personalities[Personality - 1].Footprint;
}
