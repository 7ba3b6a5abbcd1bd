using PixelBridge.Patching.Plans;

namespace PixelBridge.Patching.Import;

/// <summary>What WLED receives, from <c>if.live</c>. A cell is what the sender takes for one pixel.</summary>
internal sealed class WledInput
{
    private const int SingleRgb = 1;
    private const int SingleDimmerRgb = 2;
    private const int MultiRgb = 4;
    private const int MultiDimmerRgb = 5;
    private const int MultiRgbw = 6;
    private const int Slots = Dmx.Merging.Universe.Slots;

    private readonly int _mode;
    private readonly Address _first;

    public WledInput(Json live, Draft draft)
    {
        Json dmx = live["dmx"];
        int slot = Math.Max(1, dmx["addr"].Whole(1, 0, Slots - 2));
        var address = new Address(dmx["uni"].Whole(1, 0, ushort.MaxValue), slot);
        _mode = dmx["mode"].Whole(MultiRgb);
        if (_mode is not (SingleRgb or SingleDimmerRgb or MultiRgb or MultiDimmerRgb or MultiRgbw))
        {
            draft.Warn($"DMX mode {_mode} does not send pixels", "each pixel has red, green and blue channels instead");
            _mode = MultiRgb;
        }
        Master = _mode is SingleDimmerRgb or MultiDimmerRgb ? address : null;
        _first = Master is null ? address : address with { Slot = slot + 1 };

        // WLED listens for DDP whatever its port is set to, and takes DDP's own port for sACN's.
        int port = live["port"].Whole(5568);
        string[] universes = port switch { 5568 or 4048 => ["sacn"], 6454 => ["artnet"], _ => ["sacn", "artnet"] };
        if (universes.Length > 1) draft.Warn($"WLED listens on port {port}", "send to the standard port instead");
        Protocols = IsSingle ? universes : [.. universes, "ddp"];
        ListDdpDifferences(slot, draft);
    }

    public string[] Protocols { get; }

    public Address? Master { get; }

    /// <summary>Every pixel shows one colour.</summary>
    public bool IsSingle => _mode is SingleRgb or SingleDimmerRgb;

    /// <summary>The slots from one cell to the next.</summary>
    public int Width => _mode == MultiRgbw ? 4 : 3;

    /// <summary>A single colour has its white in the slot after blue.</summary>
    public bool HasWhite => IsSingle ? _first.Slot + 3 <= Slots : Width == 4;

    public Address AddressOf(int cell) =>
        new ChannelSpan(_first, cell + 1, Width, Packing.Whole, Slots).AddressOf(cell * Width);

    private void ListDdpDifferences(int slot, Draft draft)
    {
        if (IsSingle)
        {
            const string Found = "DDP is left out, as WLED took it pixel by pixel even in this single-colour mode";
            draft.Warn(Found, "for DDP, add it to 'protocols' and remove 'group'");
            return;
        }
        if (slot >= Width)
        {
            string found = $"WLED's start address also moved DDP {Phrases.Count(slot / Width, "pixel")} along";
            draft.Warn(found, "DDP's byte 0 is now the first pixel");
        }
        if (Master is not null)
            draft.Warn($"the dimmer at {Master} now dims DDP too", "to light by DDP alone, remove 'master'");
    }
}
