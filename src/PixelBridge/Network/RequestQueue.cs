using PixelBridge.Dmx;

namespace PixelBridge.Network;

/// <summary>
/// Carries packets that want an answer from the show's threads to one side job. Neither waits for the other. Requests
/// come out no faster than a set rate, and what does not fit meanwhile is dropped, so a flood gets few answers. Senders
/// take turns, so one's flood does not hold up another.
/// </summary>
/// <param name="capacity">For each sender.</param>
/// <param name="longest">In bytes. The rest of a longer packet is cut off.</param>
/// <param name="perSecond">A tenth of this may come out at once.</param>
internal sealed class RequestQueue(int capacity, int longest, int perSecond)
{
    private const int MostSenders = 8;
    private static readonly TimeSpan Burst = TimeSpan.FromMilliseconds(100);

    private readonly RequestLane[] _lanes =
        [.. Enumerable.Range(0, MostSenders).Select(_ => new RequestLane(capacity, longest))];

    private int _turn;
    private TimeSpan _spentUntil = -Burst;

    /// <summary>For the side job: when the next request may be taken. Never, if none waits.</summary>
    public TimeSpan Deadline => Array.Exists(_lanes, lane => lane.Waiting > 0) ? _spentUntil : Times.Never;

    /// <summary>Under the show's lock. False if it was dropped.</summary>
    public bool Add(ReadOnlySpan<byte> packet, in Origin from, TimeSpan now) =>
        LaneFor(from.Sender) is { } lane && lane.Add(packet, from, now);

    /// <summary>For the side job. Null before <see cref="Deadline"/>.</summary>
    public Request? Take(TimeSpan now)
    {
        if (now < Deadline) return null;
        _spentUntil = Times.Later(_spentUntil, now - Burst) + TimeSpan.FromSeconds(1) / perSecond;
        do _turn = (_turn + 1) % MostSenders;
        while (_lanes[_turn].Waiting == 0);
        return _lanes[_turn].Take();
    }

    /// <summary>The sender's own, else an empty one, else null.</summary>
    private RequestLane? LaneFor(Peer sender)
    {
        RequestLane? empty = null;
        foreach (RequestLane lane in _lanes)
        {
            if (lane.Sender == sender) return lane;
            if (lane.Waiting == 0) empty = lane;
        }
        return empty;
    }
}
