using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;

namespace PixelBridge.Network;

/// <param name="WantsChanges">Whether to reply whenever something changes. An ArtAddress does not say.</param>
internal readonly record struct Poll(Origin From, PollRange Asked, bool? WantsChanges = null);

/// <summary>
/// Polls that wait for their reply. A controller gets one answer a second and only a few are served at once, so that
/// a flood of polls cannot turn the node into an amplifier. Live state, for show threads only.
/// </summary>
internal sealed class PollQueue(Random random)
{
    private const int MostControllers = 8;
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly Place[] _places = new Place[MostControllers];

    public TimeSpan Deadline
    {
        get
        {
            TimeSpan next = Times.Never;
            foreach (Place place in _places)
            {
                if (place.IsWaiting) next = Times.Earlier(next, place.DueAt);
            }
            return next;
        }
    }

    /// <summary>True if a reply is now due that was not before.</summary>
    public bool Add(Poll poll, TimeSpan now)
    {
        int at = PlaceFor(poll.From.Sender, now);
        if (at < 0) return false;
        ref Place place = ref _places[at];
        if (place.IsWaiting)
        {
            PollRange before = place.Poll.Asked;
            PollRange asked = poll.Asked;
            var both = new PollRange(Math.Min(before.Bottom, asked.Bottom), Math.Max(before.Top, asked.Top));
            place.Poll = new Poll(poll.From, both, poll.WantsChanges ?? place.Poll.WantsChanges);
            return false;
        }

        // Art-Net asks for a random wait of up to a second, so that a large rig does not answer all at once.
        TimeSpan due = Times.Later(now + Interval * (0.9 * random.NextDouble()), place.FreeAt);
        place = new Place(poll, IsWaiting: true, DueAt: due, FreeAt: due + Interval);
        return true;
    }

    public Poll? TakeDue(TimeSpan now)
    {
        foreach (ref Place place in _places.AsSpan())
        {
            if (!place.IsWaiting || now < place.DueAt) continue;
            place.IsWaiting = false;
            return place.Poll;
        }
        return null;
    }

    /// <summary>The controller's own place, else a free one, else -1.</summary>
    private int PlaceFor(Peer controller, TimeSpan now)
    {
        int free = -1;
        for (int at = _places.Length - 1; at >= 0; at--)
        {
            if (_places[at].Poll.From.Sender == controller) return at;
            if (!_places[at].IsWaiting && now >= _places[at].FreeAt) free = at;
        }
        return free;
    }

    private record struct Place(Poll Poll, bool IsWaiting, TimeSpan DueAt, TimeSpan FreeAt);
}
