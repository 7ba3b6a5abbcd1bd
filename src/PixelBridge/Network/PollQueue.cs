using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;

namespace PixelBridge.Network;

internal readonly record struct Poll(Peer From, int InterfaceIndex, PollRange Asked, TimeSpan DueAt);

/// <summary>
/// Polls that wait for their reply. A controller gets one answer a second and only a few are served at once, so that a flood of
/// polls cannot turn the node into an amplifier. Every call needs the engine's gate.
/// </summary>
internal sealed class PollQueue(Random random)
{
    private const int MostControllers = 8;
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly (Poll Poll, bool IsWaiting, TimeSpan FreeAt)[] _places = new (Poll, bool, TimeSpan)[MostControllers];

    public TimeSpan Deadline
    {
        get
        {
            TimeSpan next = TimeSpan.MaxValue;
            foreach (var place in _places) next = place.IsWaiting ? Clock.Earlier(next, place.Poll.DueAt) : next;
            return next;
        }
    }

    /// <summary>True if a reply is now due that was not before.</summary>
    public bool Add(Peer from, int interfaceIndex, PollRange asked, TimeSpan now)
    {
        int at = _places.Length - 1;
        while (at >= 0 && _places[at].Poll.From != from) at--;
        if (at >= 0 && _places[at] is { IsWaiting: true, Poll: var waiting })
        {
            _places[at].Poll =
                waiting with { Asked = new(Math.Min(waiting.Asked.Bottom, asked.Bottom), Math.Max(waiting.Asked.Top, asked.Top)) };
            return false;
        }
        for (int free = 0; at < 0 && free < _places.Length; free++)
            at = !_places[free].IsWaiting && now >= _places[free].FreeAt ? free : -1;
        if (at < 0) return false;

        // Art-Net asks for a random wait of up to a second, so that a large rig does not answer all at once.
        TimeSpan due = Clock.Later(now + Interval * (0.9 * random.NextDouble()), _places[at].FreeAt);
        _places[at] = (new Poll(from, interfaceIndex, asked, due), true, due + Interval);
        return true;
    }

    public Poll? TakeDue(TimeSpan now)
    {
        foreach (ref var place in _places.AsSpan())
        {
            if (!place.IsWaiting || now < place.Poll.DueAt) continue;
            place.IsWaiting = false;
            return place.Poll;
        }
        return null;
    }
}
