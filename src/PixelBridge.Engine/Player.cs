using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Shows;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Engine;

/// <summary>
/// The shows that play or stand by, and the strips that show them. It opens none itself: another thread hands them in
/// with their first frames, and closes those that are over. It is live state, and outlives reloads.
/// </summary>
internal sealed class Player
{
    // For the card to deliver a show's first frame. What lies under the show would flash meanwhile.
    private static readonly TimeSpan OpeningTime = TimeSpan.FromMilliseconds(250);

    // For the rest of the console's frame, when show_channel's universe comes first.
    private static readonly TimeSpan ReleaseTime = TimeSpan.FromMilliseconds(20);

    // Two standbys for each output, of the plan that runs and of the one that is coming, and the two started shows.
    private readonly List<Playback> _playbacks = new(4 * Limits.OutputsPerNode + 2);
    private RunningPlan? _running;
    private string? _named;
    private bool _isCueNew;

    /// <summary>Changes when there is a show to open or to close.</summary>
    public int Revision { get; private set; }

    /// <summary>The show that is over the console.</summary>
    public Playback? Started => Find(ShowRole.Commanded) ?? Find(ShowRole.Cued);

    /// <summary>The show that <c>show_channel</c> asks for. Null at 0, and after a stop until it changes.</summary>
    public string? Cue { get; private set; }

    /// <summary>The last level that a console gave <c>show_channel</c>.</summary>
    public int Level { get; private set; }

    /// <summary>When a frame was last dropped because it had not been read in time, and of which show.</summary>
    public (string Name, TimeSpan At)? LastDrop { get; private set; }

    public TimeSpan Deadline
    {
        get
        {
            TimeSpan next = Times.Never;
            foreach (Playback playback in _playbacks) next = Times.Earlier(next, playback.Deadline);
            return next;
        }
    }

    private Strip[] Strips => _running?.Strips ?? [];

    /// <summary>Call before the plan's strips are first painted.</summary>
    public void Install(RunningPlan running, TimeSpan now)
    {
        if (running.Plan.ShowChannel != _running?.Plan.ShowChannel) Level = 0;
        bool hasMoved = HasMovedAny(running.Plan);
        _running = running;
        if (hasMoved) Hold(now + OpeningTime);
        if (running.Plan.ShowChannel is { } channel && running.Table.Find(channel.Universe) is { } universe)
            Level = LevelOf(universe, channel.Slot - 1);
        FollowLevel(isConsolesMove: false, now);
        Assign(now);
    }

    /// <summary>Call for each universe that a console has changed.</summary>
    public void Hear(Universe universe, TimeSpan now)
    {
        if (_running?.Plan.ShowChannel is not { } channel || channel.Universe != universe.Number) return;
        Level = LevelOf(universe, channel.Slot - 1);
        FollowLevel(isConsolesMove: true, now);
    }

    /// <summary>Takes a show in place of the one that had its role, which shows until then.</summary>
    /// <param name="renewed">The one that it was opened to go on from, which may have been stopped meanwhile.</param>
    public void Put(Playback playback, TimeSpan now, Playback? renewed = null)
    {
        if (renewed is { IsOver: true } || (playback.Role == ShowRole.Cued && !IsNamed(playback, Cue)))
        {
            playback.End();
            Revision++;
            return;
        }
        Drop(Find(playback.Role, playback.Name));
        if (playback.Role == ShowRole.Cued && _isCueNew) Drop(Find(ShowRole.Commanded));
        if (playback.Role != ShowRole.Standby)
        {
            playback.Start(now, now);
            _isCueNew = false;
        }
        if (playback.Role != ShowRole.Standby || renewed is not null) Hold(now);
        _playbacks.Add(playback);
        Assign(now);
    }

    public void Remove(Playback playback, TimeSpan now)
    {
        Drop(playback);
        Assign(now);
    }

    /// <summary>Gives the strips back to the console.</summary>
    public void Stop(TimeSpan now)
    {
        Cue = null;
        Drop(Find(ShowRole.Commanded));
        Drop(Find(ShowRole.Cued));
        Assign(now);
    }

    public void Advance(TimeSpan now)
    {
        for (int at = _playbacks.Count - 1; at >= 0; at--)
        {
            Playback playback = _playbacks[at];
            if (now < playback.Deadline) continue;
            bool hasNewFrame = playback.Advance(now);
            if (playback.HasEnded || (playback.Role == ShowRole.Standby && !MayShow(playback)))
            {
                Remove(playback, now);
                continue;
            }
            if (playback.IsLate) LastDrop = (playback.Name, now);
            if (hasNewFrame) Repaint(playback, now);
        }
    }

    private static bool IsNamed(Playback playback, string? name) => ShowName.Comparer.Equals(playback.Name, name);

    // The channel holds its level while nobody drives it.
    private int LevelOf(Universe universe, int slot) =>
        universe.State == FeedState.Live && universe.Drives(slot) ? universe.Levels[slot] : Level;

    private void FollowLevel(bool isConsolesMove, TimeSpan now)
    {
        var shows = _running!.Plan.Shows;
        string? name = Level >= 1 && Level <= shows.Count ? shows[Level - 1].Name : null;
        if (ShowName.Comparer.Equals(name, _named)) return;
        _named = name;
        _isCueNew = isConsolesMove;
        Cue = name;
        Revision++;
        if (name is not null)
        {
            if (Started is null) Hold(now + OpeningTime);
            return;
        }

        Hold(Started is null ? now : now + ReleaseTime);
        if (isConsolesMove) Drop(Find(ShowRole.Commanded));
        Drop(Find(ShowRole.Cued));
        Assign(now);
    }

    /// <summary>A show that has begun lands elsewhere in the next plan, and so will be opened again.</summary>
    private bool HasMovedAny(Plan next)
    {
        foreach (Playback playback in _playbacks)
        {
            if (playback.StartedAt == Times.Never) continue;
            if (ShowPlan.Find(_running!.Plan.Shows, playback.Name) != ShowPlan.Find(next.Shows, playback.Name))
                return true;
        }
        return false;
    }

    private void Hold(TimeSpan until)
    {
        foreach (DeviceOutputs device in _running?.Devices ?? []) device.HeldUntil = until;
    }

    /// <param name="name">Only standbys are told apart by it.</param>
    private Playback? Find(ShowRole role, string? name = null)
    {
        foreach (Playback playback in _playbacks)
        {
            if (playback.Role == role && (role != ShowRole.Standby || IsNamed(playback, name))) return playback;
        }
        return null;
    }

    private void Drop(Playback? playback)
    {
        if (playback is not null && _playbacks.Remove(playback)) playback.End();
    }

    private void Assign(TimeSpan now)
    {
        Revision++;
        Playback? started = Started;
        foreach (Strip strip in Strips)
        {
            Playback? onLoss = Find(ShowRole.Standby, strip.Plan.LossShow);
            Playback? onStart = Find(ShowRole.Standby, strip.Plan.StartShow);
            strip.UseShows(started, onLoss, onStart, now);
        }
    }

    private bool MayShow(Playback playback)
    {
        foreach (Strip strip in Strips)
        {
            if (!strip.HasPainted || strip.Shows(playback)) return true;
        }
        return false;
    }

    private void Repaint(Playback playback, TimeSpan now)
    {
        foreach (Strip strip in Strips)
        {
            if (strip.Shows(playback)) strip.Resend(now);
        }
    }
}
