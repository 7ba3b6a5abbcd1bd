using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Engine;
using PixelBridge.Engine.Shows;
using PixelBridge.Loop;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;
using PixelBridge.SideJobs;

namespace PixelBridge.Shows;

/// <summary>
/// Opens the shows that the patch, the console or a command asks for, and decodes them ahead. It follows their files,
/// so a show that is uploaded or mended is taken up by itself. No show thread takes its lock.
/// </summary>
internal sealed class ShowFeeder : SideJob
{
    private static readonly TimeSpan FileCheck = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private readonly List<OpenShow> _open = [];
    private readonly ShowLoop _loop;
    private readonly PlanApplier _applier;
    private readonly ShowFolder _folder;
    private readonly Signal _news;
    private NodePlan? _coming;
    private NodePlan? _checked;
    private TimeSpan _checksAt;

    public ShowFeeder(ShowLoop loop, PlanApplier applier, ShowFolder folder, ILogger log) : base("show reader", log)
    {
        _loop = loop;
        _applier = applier;
        _folder = folder;
        _news = loop.Subscribe();
        Problems = new ShowProblems(log);
        applier.Preparing += Prepare;
    }

    public ShowProblems Problems { get; }

    /// <summary>Plays a show over the console. Returns once it has begun.</summary>
    /// <exception cref="ShowException">It cannot be played, and what was playing goes on.</exception>
    public void Play(string name, bool loops)
    {
        AppliedPlan current = _applier.Current;
        OpenShow show = OpenShow.Of(_folder.Find(name, current.Plan), ShowRole.Commanded, loops);
        if (!current.NodePlan.Outputs.Any(show.Playback.Map.Feeds))
        {
            show.Dispose();
            throw new ShowException(ShowFault.Unplayable, show.File.WhyUnseen(show.Playback.Map));
        }
        lock (_gate) Put(show);
        Logger.Information($"The show '{show.File.Name}' plays over the console{(loops ? ", in a loop" : "")}.");
    }

    public void Stop() => _loop.Send((engine, now) => engine.Player.Stop(now));

    /// <summary>Call after a show has been stored or deleted. Returns once the strips have followed.</summary>
    public void NoteFiles()
    {
        lock (_gate)
        {
            _checksAt = TimeSpan.Zero;
            Follow();
        }
        _news.Set();
    }

    public override void Dispose()
    {
        _applier.Preparing -= Prepare;
        lock (_gate)
        {
            foreach (OpenShow show in _open) show.Dispose();
            _open.Clear();
        }
        base.Dispose();
    }

    protected override void Run(CancellationToken stopping)
    {
        bool hasNews = true;
        while (true)
        {
            TimeSpan wakesAt;
            lock (_gate)
            {
                if (hasNews || Clock.Now >= _checksAt) Follow();
                wakesAt = _checksAt;
                foreach (OpenShow show in _open.ToArray()) wakesAt = Times.Earlier(wakesAt, Decode(show));
            }
            hasNews = _news.Wait(wakesAt, stopping);
        }
    }

    /// <summary>A frame at a time, so that no show holds up another. Returns when it next needs a turn.</summary>
    private TimeSpan Decode(OpenShow show)
    {
        try
        {
            if (show.Decoder.Step()) return TimeSpan.Zero;
            return show.Playback.IsStill ? Times.Never : Clock.Now + show.Decoder.Patience;
        }
        catch (Exception e) when (ShowFile.IsFailure(e))
        {
            Problems.Note(show.File, show.File.Explain(e));
            Close(show);
            _checksAt = TimeSpan.Zero;
            return TimeSpan.Zero;
        }
    }

    // Before a plan is swapped in, so that pixels go straight from one show to the next.
    private void Prepare(Plan plan, NodePlan node)
    {
        lock (_gate)
        {
            _coming = node;
            OpenStandbys(plan, node);
        }
    }

    private void Follow()
    {
        RunningPlan running = null!;
        string? cue = null;
        _loop.Send((engine, _) => (running, cue) = (engine.Running!, engine.Player.Cue));
        var (plan, node) = (running.Plan, running.NodePlan);

        foreach (OpenShow show in _open.Where(show => show.Playback.IsOver)) show.Dispose();
        _open.RemoveAll(show => show.Playback.IsOver);
        if (Clock.Now >= _checksAt || !ReferenceEquals(node, _checked)) CheckFiles(plan, node);
        OpenStandbys(plan, node);
        if (cue is null || IsOpen(cue, ShowRole.Cued) || TryOpen(_folder.Find(cue, plan), ShowRole.Cued)) return;

        // The show that the console asks for cannot be played, so the strips do what they would without it.
        if (_open.Find(show => show.Playback.Role == ShowRole.Cued) is { } before) Close(before);
    }

    private void CheckFiles(Plan plan, NodePlan node)
    {
        Problems.Review(plan, node, name => _folder.Find(name, plan));
        foreach (OpenShow show in _open.ToArray())
        {
            bool IsFor(NodePlan user) => ShowFolder.StandbysOf(user).Contains(show.File.Name, ShowName.Comparer);
            if (show.Playback.IsOver) continue;
            if (show.Playback.Role != ShowRole.Standby || IsFor(node)) Renew(show, plan);
            else if (!IsFor(_coming ?? node)) Close(show);
        }
        _checked = node;
        bool hasFiles = _open.Count > 0 || Problems.Hints.Count > 0 || ShowFolder.NamedBy(plan, node).Any();
        _checksAt = hasFiles ? Clock.Now + FileCheck : Times.Never;
    }

    /// <summary>A show whose entry has changed keeps its time. A loop whose file has changed starts again.</summary>
    private void Renew(OpenShow show, Plan plan)
    {
        ShowFile file = _folder.Find(show.File.Name, plan);
        if (file == show.File) return;
        bool isSame = file.HasSameContent(show.File);
        if (!isSame && !show.Playback.Loops && file.Bytes is not null) return;
        if (!TryOpen(file, show.Playback.Role, show.Playback, keepsTime: isSame)) Close(show);
    }

    private void OpenStandbys(Plan plan, NodePlan node)
    {
        foreach (string name in ShowFolder.StandbysOf(node).Where(name => !IsOpen(name, ShowRole.Standby)))
            TryOpen(_folder.Find(name, plan), ShowRole.Standby);
    }

    private bool IsOpen(string name, ShowRole role) => _open.Exists(show =>
        show.Playback.Role == role && !show.Playback.IsOver && ShowName.Comparer.Equals(show.File.Name, name));

    private bool TryOpen(ShowFile file, ShowRole role, Playback? renewed = null, bool keepsTime = false)
    {
        // One that failed in the middle would otherwise start again and again.
        if (Problems.Of(file) is not null) return false;
        try
        {
            Put(OpenShow.Of(file, role, renewed?.Loops ?? true, keepsTime ? renewed : null), renewed);
            return true;
        }
        catch (ShowException e)
        {
            Problems.Note(file, e);
            return false;
        }
    }

    private void Put(OpenShow show, Playback? renewed = null)
    {
        try
        {
            _loop.Send((engine, now) => engine.Player.Put(show.Playback, now, renewed));
        }
        catch (StalledException)
        {
            show.Dispose();
            throw;
        }
        _open.Add(show);
        _checksAt = Times.Earlier(_checksAt, Clock.Now + FileCheck);
    }

    private void Close(OpenShow show)
    {
        _loop.Send((engine, now) => engine.Player.Remove(show.Playback, now));
        _open.Remove(show);
        show.Dispose();
    }
}
