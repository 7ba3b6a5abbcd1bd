namespace PixelBridge.Dmx.Merging;

/// <summary>
/// Spots a sender that has one sequence counter for all its universes, as PyArtNet has. On any one of them its numbers
/// jump whenever it sends another, though nothing is lost.
/// </summary>
internal sealed class SharedCounters
{
    private const int Places = 16;

    // Counters that are each a universe's own can make one such step by running side by side, but not two.
    private const int StepsToTell = 2;

    private readonly (Peer From, byte Sequence, int Steps)[] _senders = new (Peer, byte, int)[Places];

    /// <summary>For each packet of levels: true if it follows on from the sender's last, on any universe.</summary>
    public bool Note(Peer from, byte sequence)
    {
        ref var sender = ref _senders[(int)(from.Bits % Places)];
        bool isNext = sequence == (byte)(sender.Sequence + 1) || (sender.Sequence == byte.MaxValue && sequence == 1);
        sender.Steps = sender.From == from && isNext ? Math.Min(sender.Steps + 1, StepsToTell) : 0;
        sender.From = from;
        sender.Sequence = sequence;
        return sender.Steps == StepsToTell;
    }
}
