using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Rdm;
using PixelBridge.Patching.Plans;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Remote;

/// <summary>The keys that an ArtAddress changes. Consoles send back what they were shown, which changes none.</summary>
internal sealed class PortEdits
{
    private const int ShortNameField = 18;
    private const int LongNameField = 64;

    private readonly DeviceTable _table;
    private readonly string? _name;

    // From each universe that moves to where it goes.
    private readonly Dictionary<int, int> _moves = [];

    /// <param name="shownName">What the node's ArtPollReply calls it.</param>
    public PortEdits(ArtAddress asked, DeviceTable table, string shownName)
    {
        _table = table;
        _name = NewName(asked.LongName, shownName, LongNameField);
        _name ??= NewName(asked.ShortName, shownName, ShortNameField);
        int offset = table.ArtNetOffset;
        ReadOnlySpan<int> page = PortPages.Page(table.Universes, offset, asked.BindIndex - 1);
        for (int port = 0; port < page.Length; port++)
        {
            int wanted = asked.PortAddressOf(port, page[port] + offset) - offset;
            if (wanted != page[port]) _moves[page[port]] = wanted;
        }
    }

    public bool IsEmpty => _name is null && _moves.Count == 0;

    /// <exception cref="RefusalException">Ports cannot be moved so.</exception>
    public void AddTo(PatchChange patch)
    {
        if (_name is not null) Rename(patch, _name);
        CheckTargets();
        foreach (DeskSegment segment in _table.Segments)
        {
            if (Moved(segment.Start) is { } start) patch.Move(segment, start);
            if (Moved(segment.Plan.Master) is { } master) patch.Set(segment, "master", $"{master}");
        }
        if (Moved(_table.Plan.ShowChannel) is { } channel) patch.Set("/input", "show_channel", $"{channel}");
        foreach (var (from, to) in _moves) patch.Notes.Add(($"universe {from}", $"{to}"));
    }

    private static string? NewName(string asked, string shown, int fieldLength)
    {
        Span<byte> field = stackalloc byte[fieldLength];
        WireText.WriteName(shown, field);
        return asked == "" || asked == WireText.Read(field) ? null : asked;
    }

    private static RefusalException Refusal(string why) => new(Nack.OutOfRange, why);

    // The node's own name is shown after the patch's, and would otherwise be there twice.
    private void Rename(PatchChange patch, string name)
    {
        string suffix = $" {_table.Node.Name}";
        if (name.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)) name = name[..^suffix.Length];
        patch.Set("", "name", name);
        patch.Notes.Add(("the node's name", Quote(name)));
    }

    private Address? Moved(Address? address) =>
        address is { } known && _moves.TryGetValue(known.Universe, out int to) ? known with { Universe = to } : null;

    private int ShiftOf(int universe) => _moves.GetValueOrDefault(universe, universe) - universe;

    // Two ports that became one could not be parted again from the console. This also stops a repeated packet, whose
    // BindIndex may by now mean another universe.
    private void CheckTargets()
    {
        var sources = new Dictionary<int, int>();
        void Land(int from, int shift)
        {
            int to = from + shift;
            if (to < 0) throw Refusal($"universe {from} would go below 0; see 'artnet_offset'");
            if (!sources.TryAdd(to, from) && sources[to] != from)
                throw Refusal($"this node uses universe {to} already; move that one first");
        }

        foreach (DeskSegment segment in _table.Segments)
        {
            int first = segment.Start.Universe;
            foreach (int universe in segment.Plan.Channels.Universes)
            {
                if (_moves.ContainsKey(universe) && ShiftOf(universe) != ShiftOf(first))
                    throw Refusal($"{segment.Title} runs on into universe {universe}; move universe {first} instead");
                Land(universe, ShiftOf(first));
            }
        }
        var singles = _table.Segments.Select(each => each.Plan.Master).Append(_table.Plan.ShowChannel);
        foreach (Address single in singles.OfType<Address>()) Land(single.Universe, ShiftOf(single.Universe));
    }
}
