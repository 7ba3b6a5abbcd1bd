namespace PixelBridge.Dmx.Rdm;

/// <summary>E1.20's slot IDs.</summary>
internal enum SlotId
{
    Intensity = 0x0001,
    IntensityMaster = 0x0002,
    Red = 0x0205,
    Green = 0x0206,
    Blue = 0x0207,
    ColourCorrection = 0x0208,
    Amber = 0x0211,
    White = 0x0212,
    WarmWhite = 0x0213,
    CoolWhite = 0x0214,
    EffectsWheel = 0x0304,
    Strobe = 0x0404,
    FixtureSpeed = 0x0503,
    Undefined = 0xFFFF,
}

/// <param name="IsFine">It refines the slot before it.</param>
internal readonly record struct RdmSlot(SlotId Id, string Name, int Default = 0, bool IsFine = false);

/// <summary>A device's slots: any controls, and then one cell's again and again.</summary>
internal sealed record SlotPattern(IReadOnlyList<RdmSlot> Controls, IReadOnlyList<RdmSlot> Cell)
{
    /// <param name="offset">From 0.</param>
    public RdmSlot this[int offset] =>
        offset < Controls.Count ? Controls[offset] : Cell[(offset - Controls.Count) % Cell.Count];

    /// <summary>With the cell's number, as in "Red 12 fine". After controls, the cells are colours.</summary>
    public string NameOf(int offset)
    {
        RdmSlot slot = this[offset];
        if (offset < Controls.Count) return slot.Name;
        int cell = (offset - Controls.Count) / Cell.Count + 1;
        string name = Controls.Count > 0 ? $"Colour {cell} {slot.Name.ToLowerInvariant()}" : $"{slot.Name} {cell}";
        return slot.IsFine ? $"{name} fine" : name;
    }
}
