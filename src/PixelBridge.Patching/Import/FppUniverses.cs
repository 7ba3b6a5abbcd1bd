using PixelBridge.Dmx.Sacn;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Patching.Import;

/// <summary>Which universes fill Falcon Player's one long row of channels, from its <c>ci-universes.json</c>.</summary>
internal sealed class FppUniverses
{
    private const int XLightsSize = 510;
    private const int FirstArtNetType = 2;
    private const int LastArtNetType = 3;

    // Start counts from 0, as a string's does. The file counts these from 1.
    private readonly List<(int Start, int Universe, int Count, int Size)> _ranges = [];

    public FppUniverses(Json? root, Draft draft)
    {
        if (root?["channelInputs"].Exists == false)
            throw root.Value.Wrong("this has no 'channelInputs'", "give FPP's ci-universes.json");
        IEnumerable<Json> inputs = root?["channelInputs"].Items ?? [];
        foreach (Json input in inputs.Where(input => input["type"].Text() is "universes" or ""))
        {
            if (!input["enabled"].IsOn(absent: true))
                draft.Warn("FPP's inputs are switched off", "their universes are used all the same");
            if (input["timeout"].IsOn())
                draft.Warn("FPP's input time-out is left out", "set 'on_loss', or the strips hold");
            foreach (Json line in input["universes"].Items) Add(line, draft);
        }
        if (_ranges.Count > 0) return;

        draft.Warn(
            $"no ci-universes.json names a universe, so channels are counted from 1/1, {XLightsSize} to a universe",
            "put that file beside this one, or check the addresses; for DDP, add it to 'protocols'");
        _ranges.Add((0, 1, SacnPacket.LastUniverse, XLightsSize));
    }

    public SortedSet<string> Protocols { get; } = new(StringComparer.Ordinal);

    /// <summary>A channel's address and the size of its universe, or null if nothing fills it.</summary>
    public (Address Address, int Size)? Find(int channel)
    {
        foreach (var (start, universe, count, size) in _ranges)
        {
            if (channel >= start && (channel - start) / size < count)
                return (new Address(universe + (channel - start) / size, (channel - start) % size + 1), size);
        }
        return null;
    }

    /// <summary>Whether a span has the same addresses as FPP gives the channels from this one on.</summary>
    public bool Agrees(ChannelSpan span, int channel) =>
        span.Runs.Take(Limits.UniversesPerNode).All(run => Agrees(run, channel + run.Offset));

    private bool Agrees(ChannelRun run, int channel)
    {
        Address last = run.First with { Slot = run.First.Slot + run.Count - 1 };
        return Find(channel)?.Address == run.First && Find(channel + run.Count - 1)?.Address == last;
    }

    private void Add(Json line, Draft draft)
    {
        int type = line["type"].Whole(0);
        int universe = line["id"].Whole(1, 0, ushort.MaxValue);
        if (!line["active"].IsOn(absent: true) || type > LastArtNetType)
        {
            string found = $"input {universe} is left out, as it is not active or is neither sACN nor Art-Net";
            draft.Warn(found, "check the addresses");
            return;
        }
        if (_ranges.Count == Limits.UniversesPerNode)
        {
            string found = $"the inputs are past the limit of {Limits.UniversesPerNode} universes";
            throw line.Wrong(found, "remove those that no string uses");
        }

        Protocols.Add(type < FirstArtNetType ? "sacn" : "artnet");
        _ranges.Add((
            Start: line["startChannel"].Whole(1, 1) - 1,
            Universe: universe,
            Count: line["universeCount"].Whole(1, 0, ushort.MaxValue),
            Size: line["channelCount"].Whole(Dmx.Merging.Universe.Slots, 1, Dmx.Merging.Universe.Slots)));
    }
}
