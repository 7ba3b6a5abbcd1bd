using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;

namespace PixelBridge.SideJobs;

/// <summary>
/// Work that may allocate, block or log, and so is kept off the show's threads. If it fails it is logged and started
/// again, and the show goes on. It has a thread of its own, which wakes for less than a timer and the pool would cost.
/// </summary>
/// <param name="name">For the log and the thread.</param>
internal abstract class SideJob(string name, ILogger log) : IHostedService, IDisposable
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250);

    // Within the watchdog's ten seconds, even for the job that feeds it.
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(4);

    // A job that has run for this long counts as mended.
    private static readonly TimeSpan Healthy = TimeSpan.FromMinutes(1);

    private readonly CancellationTokenSource _stopping = new();
    private Task _running = Task.CompletedTask;

    protected ILogger Logger => log;

    public virtual Task StartAsync(CancellationToken cancellationToken)
    {
        _running = Task.Factory.StartNew(
            RunAndFinish, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return Task.CompletedTask;
    }

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        await _stopping.CancelAsync();
        await _running.WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public virtual void Dispose() => _stopping.Dispose();

    /// <summary>Runs until it is stopped, and may then throw <see cref="OperationCanceledException"/>.</summary>
    protected abstract void Run(CancellationToken stopping);

    /// <summary>Runs once after the stop, on the job's thread, even if the job had just failed.</summary>
    protected virtual void Finish(CancellationToken stopping)
    {
    }

    /// <exception cref="OperationCanceledException">The job was stopped.</exception>
    protected static void Sleep(TimeSpan time, CancellationToken stopping)
    {
        stopping.WaitHandle.WaitOne(time);
        stopping.ThrowIfCancellationRequested();
    }

    private void RunAndFinish()
    {
        Thread.CurrentThread.Name = name;
        CancellationToken stopping = _stopping.Token;
        KeepRunning(stopping);
        try
        {
            Finish(stopping);
        }
        catch (Exception e)
        {
            log.Error($"The {name} failed to finish. {e}");
        }
    }

    private void KeepRunning(CancellationToken stopping)
    {
        TimeSpan pause = FirstPause;
        string? logged = null;
        while (!stopping.IsCancellationRequested)
        {
            TimeSpan started = Clock.Now;
            if (TryRun(stopping) is not { } failure) return;
            if (Clock.Now - started > Healthy)
            {
                pause = FirstPause;
                logged = null;
            }

            // A lasting fault is logged once, and not at every attempt.
            if (failure.Message != logged) log.Error($"The {name} failed, and is started again. {failure}");
            logged = failure.Message;
            stopping.WaitHandle.WaitOne(pause);
            pause = Times.Earlier(2 * pause, LongestPause);
        }
    }

    /// <summary>Null if it was stopped.</summary>
    private Exception? TryRun(CancellationToken stopping)
    {
        try
        {
            Run(stopping);
            return null;
        }
        catch (Exception e)
        {
            return stopping.IsCancellationRequested ? null : e;
        }
    }
}
