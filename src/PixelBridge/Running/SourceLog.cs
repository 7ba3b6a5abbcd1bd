using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Merging;
using PixelBridge.Patching;

namespace PixelBridge.Running;

/// <summary>One source across all the universes that it sends.</summary>
internal sealed record Sender(
    SourceStatus Source, IReadOnlyList<int> Universes, IReadOnlySet<int> Winning, IReadOnlyList<int> SyncAddresses)
{
    public static Dictionary<(Protocol, UInt128), Sender> All(UniverseTable table) => table.All
        .SelectMany(universe => universe.DescribeSources().Select(source => (universe.Number, Source: source)))
        .GroupBy(each => (each.Source.Protocol, each.Source.Id))
        .ToDictionary(
            sender => sender.Key,
            sender => new Sender(
                sender.First().Source, [.. sender.Select(each => each.Number)],
                sender.Where(each => each.Source.Winning).Select(each => each.Number).ToHashSet(),
                [.. sender.Select(each => each.Source.SyncAddress).Where(address => address != 0).Distinct()]));

    public string Title => Phrases.Title(Source);
}

/// <summary>Says once when a source appears, takes over or is lost, however many universes it has.</summary>
internal sealed class SourceLog(ILogger log)
{
    // A flood of new senders must not flood the journal: after this many lines, one more is earned every few seconds.
    private const double MostLines = 30, SecondsPerLine = 5;

    private Dictionary<(Protocol, UInt128), Sender> _known = [];
    private HashSet<int> _overfull = [];
    private Peer? _ddpSender;
    private double _lines = MostLines;
    private TimeSpan _lastUpdate;
    private bool _muted;

    public void Update(Dictionary<(Protocol, UInt128), Sender> senders, UniverseTable table, DdpBuffer ddp, TimeSpan now)
    {
        _lines = Math.Min(MostLines, _lines + (now - _lastUpdate).TotalSeconds / SecondsPerLine);
        _lastUpdate = now;

        foreach (var (id, gone) in _known.Where(known => !senders.ContainsKey(known.Key)))
        {
            Universe[] patched = [.. gone.Universes.Select(table.Find).OfType<Universe>()];
            if (patched.Any(universe => universe.LastTerminated == gone.Source.Id)) Say($"{gone.Title} is lost: it ended its stream.");
            else if (patched.Length > 0) Say($"{gone.Title} is lost.", warning: gone.Winning.Count > 0);
        }
        foreach (var (id, sender) in senders)
        {
            if (!_known.TryGetValue(id, out Sender? before))
                Say($"{sender.Title} appeared on {Phrases.Universes(sender.Universes)} at priority {sender.Source.Priority}.");

            int[] taken = [.. sender.Winning.Where(number => before?.Winning.Contains(number) != true && HasLostAWinner(number, senders))];
            if (taken.Length > 0) Say($"{sender.Title} took over {Phrases.Universes(taken)}.");
        }
        _known = senders;

        // A universe is reported again only after it has had plenty of room.
        int[] newlyFull = [.. table.All.Where(universe => universe.IsOverfull && !_overfull.Contains(universe.Number))
            .Select(universe => universe.Number)];
        _overfull = [.. newlyFull, .. _overfull.Where(number => table.Find(number)?.DescribeSources().Count > Universe.MostSources / 4)];
        if (newlyFull.Length > 0)
        {
            log.Warning(
                $"More than {Universe.MostSources} sources send {Phrases.Universes(newlyFull)}; newcomers are refused until one leaves.");
        }

        Peer? ddpSender = ddp.State == FeedState.Live ? ddp.Sender : null;
        if (_ddpSender is not null && ddpSender != _ddpSender) Say($"DDP source at {_ddpSender} is lost.", warning: true);
        if (ddpSender is not null && ddpSender != _ddpSender) Say($"DDP source at {ddpSender} appeared.");
        _ddpSender = ddpSender;
    }

    private bool HasLostAWinner(int universe, Dictionary<(Protocol, UInt128), Sender> senders) =>
        _known.Any(
            known => known.Value.Winning.Contains(universe) && senders.GetValueOrDefault(known.Key)?.Winning.Contains(universe) != true);

    private void Say(string message, bool warning = false)
    {
        if (_lines < 1)
        {
            if (!_muted) log.Warning("Sources come and go too fast to log each; 'pixelbridge status' lists those that are there.");
            _muted = true;
            return;
        }
        _muted &= --_lines < MostLines / 2;
        if (warning) log.Warning(message);
        else log.Information(message);
    }
}
