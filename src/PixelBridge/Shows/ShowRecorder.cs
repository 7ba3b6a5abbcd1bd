using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Engine.Fseq;
using PixelBridge.Engine.Shows;
using PixelBridge.Hardware;
using PixelBridge.Loop;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using PixelBridge.SideJobs;

namespace PixelBridge.Shows;

/// <summary>Writes one recording at a time to the state folder.</summary>
internal sealed class ShowRecorder(
    ShowLoop loop, ShowObserver observer, PlanApplier applier, ShowFolder folder, ShowFeeder feeder, ILogger log)
    : SideJob("recorder", log)
{
    private static readonly TimeSpan HintTime = TimeSpan.FromMinutes(10);

    private readonly Lock _starting = new();
    private readonly Signal _news = new();
    private volatile Take? _take;
    private volatile RecordingReport _report = RecordingReport.None;
    private volatile Mishap? _mishap;

    /// <summary>The recording under way, or else the last one.</summary>
    public RecordingReport Report => _report;

    /// <summary>What went wrong with a recording of late.</summary>
    public string? Hint => _mishap is { } mishap && Clock.Now - mishap.At < HintTime ? mishap.Text : null;

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        try
        {
            foreach (string draft in folder.Drafts(ShowUpload.DraftEnding)) File.Delete(draft);
            foreach (string draft in folder.Drafts(RecordingFile.DraftEnding))
            {
                if (RecordingFile.Salvage(draft) is { } name)
                    Tell($"A recording was cut off, as by a power cut. What it had is kept as '{name}'.");
            }
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            Tell(ShowFolder.Unwritable($"{folder.Root} cannot be tidied", e).Message);
        }
        return base.StartAsync(cancellationToken);
    }

    /// <param name="frames">One for a still.</param>
    /// <returns>It ends once the recording is stored.</returns>
    /// <exception cref="ShowException">It cannot start.</exception>
    public Task<RecordingReport> Start(string name, long frames)
    {
        lock (_starting)
        {
            if (_take is { } other)
                throw new ShowException(ShowFault.Conflict, $"'{other.File.Show.Name}' is being recorded; stop that.");
            string? warning = observer.Read(show => RecordingChecks.WarningFor(show, isStill: frames == 1));
            var take = new Take(Create(name, frames), new(TaskCreationOptions.RunContinuationsAsynchronously));
            try
            {
                loop.Send((engine, now) => engine.Recorder.Start(take.File.Recording, now));
            }
            catch (StalledException)
            {
                take.File.Dispose();
                File.Delete(take.File.DraftPath);
                throw;
            }
            _mishap = null;
            if (warning is not null) Tell(warning);
            _report = ReportOf(take.File, take.File.Frames);
            _take = take;
            _news.Set();
            return take.Stored.Task;
        }
    }

    /// <summary>Ends the recording and keeps it. Null if there is none.</summary>
    public Task<RecordingReport>? Stop()
    {
        lock (_starting)
        {
            if (_take is not { } take) return null;
            loop.Send((engine, _) => engine.Recorder.Stop());
            _news.Set();
            return take.Stored.Task;
        }
    }

    public override void Dispose()
    {
        _news.Dispose();
        base.Dispose();
    }

    protected override void Run(CancellationToken stopping)
    {
        while (true)
        {
            if (_take is { } take) Record(take, stopping);
            else _news.Wait(Times.Never, stopping);
        }
    }

    private static RecordingReport ReportOf(RecordingFile file, long frames) =>
        new(Running: true, file.Show.Name, (double)frames / FseqWriter.FramesASecond, file.Bytes, Problem: null);

    // Room is looked at once a second, and the ring has yet to be written when it has run out.
    private bool HasRoomFor(Recording recording) =>
        folder.Room > Math.Min(recording.Frames, 2 * FseqWriter.FramesASecond) * recording.FrameBytes;

    private RecordingFile Create(string name, long frames)
    {
        AppliedPlan current = applier.Current;
        ShowFile show = folder.FindStored(name, current.Plan);
        int[] universes = [.. current.NodePlan.Outputs.SelectMany(output => output.Universes).Distinct().Order()];
        if (universes.Length == 0)
            throw new ShowException(ShowFault.Conflict, "There is nothing to record; patch some strips first.");
        try
        {
            var recording = new Recording(universes, frames);
            if (!HasRoomFor(recording)) throw ShowFolder.NoRoom($"'{show.Name}' cannot be recorded");
            if (File.Exists(show.Path + RecordingFile.DraftEnding))
                RecordingFile.Salvage(show.Path + RecordingFile.DraftEnding);
            return new RecordingFile(folder, show, recording);
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            throw ShowFolder.Unwritable($"'{show.Name}' cannot be recorded in {folder.Root}", e);
        }
    }

    private void Record(Take take, CancellationToken stopping)
    {
        RecordingFile file = take.File;
        string subject = $"The recording '{file.Show.Name}' was cut short";
        string? problem = $"{subject} by a fault, which the log describes.";
        try
        {
            problem = Write(file, subject, stopping);
            file.Encoder.Finish();
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            problem = ShowFolder.Unwritable(subject, e).Message;
        }
        finally
        {
            RecordingReport report = Store(file, problem);
            lock (_starting)
            {
                _report = report;
                _take = null;
                take.Stored.SetResult(report);
                loop.Send((engine, _) => engine.Recorder.Stop());
            }
        }
        feeder.NoteFiles();
    }

    /// <summary>Null if it ended as it was meant to, or else why not.</summary>
    private string? Write(RecordingFile file, string subject, CancellationToken stopping)
    {
        Recording recording = file.Recording;
        while (true)
        {
            bool isOver = recording.IsOver;
            while (file.Encoder.Step())
            {
                bool endsSecond = file.Frames % FseqWriter.FramesASecond == 0 && file.Frames < recording.Frames;
                if (endsSecond && !HasRoomFor(recording)) return ShowFolder.NoRoom(subject).Message;
            }
            _report = ReportOf(file, file.Frames);
            if (isOver) return file.Frames > 0 ? null : $"{subject} before its first frame.";
            if (stopping.IsCancellationRequested) return $"{subject}, because PixelBridge was stopped.";
            _news.Wait(Clock.Now + Recording.Step * Math.Min(recording.Ring.Capacity, 16) / 4, CancellationToken.None);
        }
    }

    private RecordingReport Store(RecordingFile file, string? problem)
    {
        RecordingReport report = ReportOf(file, file.Committed) with { Running = false };
        file.Dispose();
        try
        {
            if (problem is null)
                AtomicFile.Replace(file.DraftPath, file.Show.Path);
            else if (RecordingFile.Salvage(file.DraftPath) is { } name)
                problem += $" Its first {report.Seconds:0.#} s are kept as '{name}'.";
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            problem = ShowFolder.Unwritable($"The recording is left as {file.DraftPath}", e).Message;
        }

        if (problem is not null) Tell(problem);
        else Logger.Information($"Recorded '{report.Name}': {report.Seconds:0.###} s.");
        if (problem is null && file.Encoder.Repeated > 0)
        {
            Tell($"The recording '{report.Name}' keeps time, but missed {file.Encoder.Repeated} of {file.Frames} " +
                "frames because the card or the node was too busy. If that shows, record it again.");
        }
        return report with { Problem = problem };
    }

    private void Tell(string text)
    {
        _mishap = new Mishap(text, Clock.Now);
        Logger.Warning(text);
    }

    private sealed record Take(RecordingFile File, TaskCompletionSource<RecordingReport> Stored);

    private sealed record Mishap(string Text, TimeSpan At);
}
