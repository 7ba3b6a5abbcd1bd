namespace PixelBridge.Patching.Import;

/// <summary>What fills Falcon Player's channels: its input universes, and DDP, whose byte is the channel.</summary>
internal sealed class FppUniverses
{
    private const int FirstArtNetType = 2;
    private const int LastArtNetType = 3;
    private const int Slots = Dmx.Merging.Universe.Slots;

    // Past the last channel that a string can have.
    private const int RowEnd = 200_000_000;

    private readonly Draft _draft;
    private readonly List<ChannelBlock> _blocks = [];
    private readonly HashSet<string> _protocols = ["ddp"];

    /// <param name="inputs">Null if they are not known.</param>
    public FppUniverses(Json[]? inputs, Draft draft)
    {
        _draft = draft;
        foreach (Json input in (inputs ?? []).Where(input => input["type"].Text() is "universes" or "")) Read(input);
        if (inputs is null)
        {
            draft.Warn(
                $"with no ci-universes.json, channels are counted from 1/1, {ChannelBlock.UsualSize} to a universe",
                "give that file too, or check the addresses; DDP is right either way");
            _protocols.UnionWith(["sacn", "artnet"]);
        }
        if (_blocks.Count == 0) _blocks.Add(new ChannelBlock(0, RowEnd, 1, ChannelBlock.UsualSize));

        ChannelBlock[] sent = [.. _blocks];
        ChannelBlock[] gaps = [.. Gaps()];
        Layout = SequenceLayout.For(sent, gaps, sent);
        IEnumerable<ChannelBlock> all = sent.Concat(Layout.Place(gaps, sent)).OrderBy(block => block.Start);
        Row = new ChannelRow([.. all.Select(block => block with { FirstByte = block.Start })]);
    }

    public ChannelRow Row { get; }

    public SequenceLayout Layout { get; }

    public IEnumerable<string> Protocols => _protocols;

    private IEnumerable<ChannelBlock> Gaps()
    {
        int done = 0;
        ChannelBlock Gap(int end) => new(done, end - done, 1, ChannelBlock.UsualSize) { IsSpare = true };
        foreach (ChannelBlock block in _blocks.OrderBy(block => block.Start))
        {
            if (block.Start > done) yield return Gap(block.Start);
            done = block.End;
        }
        if (done < RowEnd) yield return Gap(RowEnd);
    }

    private void Read(Json input)
    {
        if (!input["enabled"].IsOn(absent: true))
            _draft.Warn("FPP's inputs are switched off", "their universes are used all the same");
        if (input["timeout"].IsOn())
            _draft.Warn("FPP's input time-out is left out", "set 'on_loss', or the strips hold");
        foreach (Json line in input["universes"].Items) Add(line);
    }

    private void Add(Json line)
    {
        int type = line["type"].Whole(0);
        int universe = line["id"].Whole(1, 0, ushort.MaxValue);
        if (!line["active"].IsOn(absent: true) || type > LastArtNetType)
        {
            string found = $"input {universe} is left out, as it is not active or is neither sACN nor Art-Net";
            _draft.Warn(found, "check the addresses");
            return;
        }
        if (_blocks.Count == Limits.UniversesPerNode)
        {
            string found = $"the inputs are past the limit of {Limits.UniversesPerNode} universes";
            throw line.Wrong(found, "remove those that no string uses");
        }

        // The file counts these channels from 1, and a string's from 0.
        int size = line["channelCount"].Whole(Slots, 1, Slots);
        int length = line["universeCount"].Whole(1, 0, ushort.MaxValue) * size;
        var block = new ChannelBlock(line["startChannel"].Whole(1, 1) - 1, length, universe, size);
        _protocols.Add(type < FirstArtNetType ? "sacn" : "artnet");
        if (length == 0 || _blocks.Contains(block)) return;
        if (_blocks.Find(other => other.Start < block.End && block.Start < other.End) is { } earlier)
        {
            string found = $"input {universe} is left out, as input {earlier.Universe} fills some of its channels too";
            _draft.Warn(found, "a pixel has one address, so check those");
            return;
        }
        _blocks.Add(block);
    }
}
