using System.Text.Json.Nodes;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Rdm;
using PixelBridge.Engine.Layers;
using PixelBridge.Patching;
using PixelBridge.Patching.Editing;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Reloading;

namespace PixelBridge.Remote;

/// <summary>One request's changes to the patch: gathered first, and then made all together or not at all.</summary>
internal sealed class PatchChange(DeviceTable table)
{
    // The change itself; an address for the first that followed on; one for any after that; and so for DDP's bytes.
    private const int MostRounds = 5;

    private readonly Dictionary<KeyPlace, (string Text, bool IsDefault)> _keys = [];
    private readonly Dictionary<SegmentPlace, Address> _starts = [];

    public DeviceTable Table => table;

    /// <summary>What is changed and to what, for the log.</summary>
    public List<(string What, string To)> Notes { get; } = [];

    public Dictionary<SegmentPlace, Choice?> Choices { get; } = [];

    public bool EditsText => _keys.Count > 0;

    /// <summary>A key outside the outputs.</summary>
    /// <param name="holder">The JSON Pointer of its mapping.</param>
    public void Set(string holder, string key, string text)
    {
        if (table.IsShared) throw Shared($"'{key}'", "change it in the patch");
        _keys[new KeyPlace(holder, Segment: null, key)] = (text, false);
    }

    /// <param name="isDefault">The key is then left out.</param>
    public void Set(OutputPlan output, string key, string text, bool isDefault = false) =>
        _keys[new KeyPlace(PathOf(output), Segment: null, key)] = (text, isDefault);

    /// <param name="isDefault">The key is then left out, unless the output gives another value.</param>
    public void Set(DeskSegment segment, string key, string text, bool isDefault = false) =>
        _keys[PlaceOf(segment, key)] = (text, isDefault);

    /// <summary>In patch order, so that one that follows on and moves along needs no address of its own.</summary>
    public void Move(DeskSegment segment, Address start)
    {
        _starts[segment.Place] = start;
        bool followsMoved = _starts.ContainsKey(segment.Place with { Index = segment.Index - 1 });
        if (segment.Typed("address") is not null || !followsMoved) Set(segment, "address", Spell(start, segment));
    }

    /// <summary>Segments that were not moved keep their channels, and get an address where that takes one.</summary>
    /// <exception cref="RefusalException">The result would not be sound, or not what was asked for.</exception>
    public PatchResult MakeIn(PatchResult before, PatchStore store)
    {
        JsonObject root = PatchTree.Read(before.File!, before.Sheet)!.Root;
        for (int round = 1; round <= MostRounds; round++)
        {
            PatchResult after = Edit(before, root, store);
            NodePlan node = after.Plan!.Nodes.First(each => each.Name == table.Node.Name);
            if (!KeepAddresses(node, allAtOnce: round > 1) && !KeepDdpBytes(node, allAtOnce: round > 2)) return after;
        }
        throw new RefusalException(Nack.OutOfRange, "other segments would move; make this change in the patch");
    }

    private static RefusalException Shared(string what, string remedy) =>
        new(Nack.WriteProtected, $"{what} is shared with the patch's other nodes; {remedy}");

    private string PathOf(OutputPlan output)
    {
        if (table.IsShared && output.Node is null) throw Shared(ProblemList.Quote(output.Name), "give it a 'node'");
        return $"/outputs/{table.Plan.Outputs.TakeWhile(other => other != output).Count()}";
    }

    private KeyPlace PlaceOf(DeskSegment segment, string key) => new(PathOf(segment.Output), segment.Index, key);

    // One that is written as net:sub:universe stays so.
    private string Spell(Address start, DeskSegment segment)
    {
        int port = start.Universe + table.ArtNetOffset;
        bool isInParts = segment.Typed("address")?.Contains(':') == true;
        return isInParts ? $"{port >> 8}:{port >> 4 & 15}:{port & 15}/{start.Slot}" : $"{start}";
    }

    private PatchResult Edit(PatchResult before, JsonObject root, PatchStore store)
    {
        PatchEdit?[] edits = [.. _keys.Select(each => each.Key.EditIn(root, each.Value.Text, each.Value.IsDefault))];
        try
        {
            var (patch, sheet) = PatchEditor.Apply(before.File!, before.Sheet, edits.OfType<PatchEdit>());
            PatchResult after = store.Load(patch, sheet);
            if (after.Problems.FirstOrDefault(each => each.Severity == Severity.Error) is not { } error) return after;
            throw new RefusalException(Nack.OutOfRange, error.Message);
        }
        catch (EditException e)
        {
            throw new RefusalException(Nack.OutOfRange, e.Message);
        }
    }

    /// <summary>True if any was not where it should be. Mending an output's first may mend those after it.</summary>
    private bool KeepAddresses(NodePlan node, bool allAtOnce)
    {
        Address Wanted(DeskSegment segment) => _starts.GetValueOrDefault(segment.Place, segment.Start);
        DeskSegment[] astray =
        [
            .. from pair in table.Segments.Zip(DeskSegment.AllOf(node))
               where pair.Second.Start != Wanted(pair.First)
               select pair.First,
        ];
        foreach (DeskSegment segment in allAtOnce ? astray : astray.DistinctBy(each => each.Output))
        {
            if (_keys.ContainsKey(PlaceOf(segment, "address")))
            {
                string why = $"{segment.Title} has no room at {Wanted(segment)}; give it a lower slot";
                throw new RefusalException(Nack.OutOfRange, why);
            }
            Set(segment, "address", Spell(Wanted(segment), segment));
        }
        return astray.Length > 0;
    }

    private bool KeepDdpBytes(NodePlan node, bool allAtOnce)
    {
        InputSettings input = table.Plan.Input;
        if (!input.Protocols.Contains(Protocol.Ddp)) return false;
        IEnumerable<long> BytesOf(NodePlan of) =>
            DdpSegment.AllOf(of.Outputs, input.DdpOffset).Select(each => each.FirstByte);

        var astray = table.Segments.Zip(BytesOf(table.Node), BytesOf(node)).Where(each => each.Second != each.Third);
        bool isAny = false;
        foreach (var (segment, wanted, _) in allAtOnce ? astray : astray.Take(1))
        {
            Set(segment, "ddp_byte", $"{wanted}");
            isAny = true;
        }
        return isAny;
    }
}
