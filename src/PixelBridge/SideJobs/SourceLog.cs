using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Patching;

namespace PixelBridge.SideJobs;

/// <summary>Says once when a source appears, takes over or is lost, however many universes it has.</summary>
internal sealed class SourceLog(ILogger log)
{
    // A flood of new senders must not flood the journal: after this many lines, one more is earned every few seconds.
    private const double MostLines = 30;
    private const double SecondsPerLine = 5;

    private SourceTable _known = new([]);
    private HashSet<int> _overfull = [];
    private Peer? _ddpSender;
    private double _lines = MostLines;
    private TimeSpan _lastUpdate;
    private bool _muted;

    public void Update(SourceTable sources, DdpSnapshot ddp, TimeSpan now)
    {
        _lines = Math.Min(MostLines, _lines + (now - _lastUpdate).TotalSeconds / SecondsPerLine);
        _lastUpdate = now;
        SayWhoLeft(sources);
        SayWhoCame(sources);
        SayWhatIsFull(sources);
        _known = sources;

        Peer? ddpSender = ddp.State == FeedState.Live ? ddp.Sender : null;
        if (ddpSender == _ddpSender) return;
        if (_ddpSender is not null) Say($"DDP source at {_ddpSender} is lost.", warning: true);
        if (ddpSender is not null) Say($"DDP source at {ddpSender} appeared.");
        _ddpSender = ddpSender;
    }

    private void SayWhoLeft(SourceTable sources)
    {
        foreach (var (id, gone) in _known.Senders)
        {
            if (sources.Senders.ContainsKey(id)) continue;
            UniverseSources[] patched = [.. gone.Universes.Select(sources.Find).OfType<UniverseSources>()];
            if (patched.Length == 0) continue;

            string title = Phrases.Title(gone.Source);
            bool hasEnded = patched.Any(universe => universe.LastTerminated == gone.Source.Id);
            if (hasEnded) Say($"{title} is lost: it ended its stream.");
            else Say($"{title} is lost.", warning: gone.Winning.Count > 0);
        }
    }

    private void SayWhoCame(SourceTable sources)
    {
        foreach (var (id, sender) in sources.Senders)
        {
            string title = Phrases.Title(sender.Source);
            Sender? before = _known.Senders.GetValueOrDefault(id);
            if (before is null)
                Say($"{title} appeared on {Phrases.Universes(sender.Universes)} at priority {sender.Source.Priority}.");

            IEnumerable<int> won = sender.Winning.Where(number => before?.Winning.Contains(number) != true);
            int[] taken = [.. won.Where(number => HasLostAWinner(number, sources))];
            if (taken.Length > 0) Say($"{title} took over {Phrases.Universes(taken)}.");
        }
    }

    // A universe is reported again only after it has had plenty of room.
    private void SayWhatIsFull(SourceTable sources)
    {
        IEnumerable<int> full = sources.Universes.Where(each => each.IsOverfull).Select(each => each.Number);
        int[] newlyFull = [.. full.Where(number => !_overfull.Contains(number))];
        bool IsCrowded(int number) => sources.Find(number)?.Sources.Length > Universe.MostSources / 4;
        _overfull = [.. newlyFull, .. _overfull.Where(IsCrowded)];
        if (newlyFull.Length == 0) return;
        log.Warning(
            $"More than {Universe.MostSources} sources send {Phrases.Universes(newlyFull)}; " +
            "newcomers are refused until one leaves.");
    }

    private bool HasLostAWinner(int universe, SourceTable sources)
    {
        foreach (var (id, known) in _known.Senders)
        {
            bool stillWins = sources.Senders.GetValueOrDefault(id)?.Winning.Contains(universe) == true;
            if (known.Winning.Contains(universe) && !stillWins) return true;
        }
        return false;
    }

    private void Say(string message, bool warning = false)
    {
        if (_lines < 1)
        {
            if (_muted) return;
            log.Warning("Sources come and go too fast to log each; 'pixelbridge status' lists those that are there.");
            _muted = true;
            return;
        }

        _lines--;
        if (_lines >= MostLines / 2) _muted = false;
        if (warning) log.Warning(message);
        else log.Information(message);
    }
}
