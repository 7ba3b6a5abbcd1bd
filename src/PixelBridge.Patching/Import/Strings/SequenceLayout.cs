using PixelBridge.Dmx.Sacn;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Patching.Import;

/// <summary>Where the channels of an .fseq land, as far as one entry of <c>shows</c> can say it.</summary>
/// <param name="Origin">The place of the first channel, counted from 0/1 through universes of this size.</param>
internal sealed record SequenceLayout(int Origin, int Size)
{
    /// <summary>That of a show with no entry.</summary>
    public static readonly SequenceLayout Default = new(ChannelBlock.UsualSize, ChannelBlock.UsualSize);

    // Smaller ones would spread a DDP controller over more universes than a node takes.
    private const int LeastSize = 100;

    /// <summary>The one that suits most blocks, and the default if that does as well.</summary>
    /// <param name="own">The universes that the pixels are on.</param>
    /// <param name="ddp">The channels that only DDP fills.</param>
    /// <param name="sent">All universes that could reach a node.</param>
    public static SequenceLayout For(ChannelBlock[] own, ChannelBlock[] ddp, ChannelBlock[] sent)
    {
        if (own.MinBy(block => block.Start) is not { } first) return Default;
        int Misfits(SequenceLayout layout) =>
            own.Count(block => !layout.Agrees(block)) + (layout.HasRoomFor(ddp, sent) ? 0 : ddp.Length);

        int size = first.Size < LeastSize ? ChannelBlock.UsualSize : first.Size;
        var following = new SequenceLayout(first.Universe * size - first.Start, size);
        return Misfits(following) < Misfits(Default) ? following : Default;
    }

    public Address AddressOf(int channel) => new((Origin + channel) / Size, (Origin + channel) % Size + 1);

    /// <summary>Whether the span's slots are those on which the channels from this one land.</summary>
    public bool Agrees(int channel, ChannelSpan span) => span.Runs.All(run =>
        AddressOf(channel + run.Offset) == run.First && run.First.Slot + run.Count - 1 <= Size);

    /// <summary>Gives DDP the addresses of its channels, or if those are sent, universes past all that are.</summary>
    /// <param name="ddp">In order.</param>
    public ChannelBlock[] Place(ChannelBlock[] ddp, ChannelBlock[] sent)
    {
        if (HasRoomFor(ddp, sent)) return [.. ddp.Select(Placed)];

        var spares = new List<ChannelBlock>();
        int universe = sent.Select(block => block.LastUniverse).DefaultIfEmpty(0).Max() + 1;
        foreach (ChannelBlock block in ddp)
        {
            spares.Add(block with { Universe = universe, Size = ChannelBlock.UsualSize });
            universe = spares[^1].LastUniverse + 1;
        }
        return [.. spares];
    }

    private bool Agrees(ChannelBlock block) => AddressOf(block.Start) == block.AddressOf(block.Start)
        && AddressOf(block.End - 1) == block.AddressOf(block.End - 1);

    private ChannelBlock Placed(ChannelBlock block)
    {
        Address first = AddressOf(block.Start);
        return block with { Universe = first.Universe, FirstSlot = first.Slot, Size = Size };
    }

    private bool HasRoomFor(ChannelBlock[] ddp, ChannelBlock[] sent) => ddp.Select(Placed).All(block =>
        block.Universe is >= 1 and <= SacnPacket.LastUniverse
        && !sent.Any(other => other.Universe <= block.LastUniverse && block.Universe <= other.LastUniverse));
}
