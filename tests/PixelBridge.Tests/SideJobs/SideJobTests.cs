using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using PixelBridge.SideJobs;

namespace PixelBridge.Tests.SideJobs;

public sealed class SideJobTests : ILogger
{
    private readonly ConcurrentQueue<string> _lines = [];

    [Fact]
    public async Task AJobThatFailsIsStartedAgainAndEachCauseIsLoggedOnce()
    {
        using var job = new Failing(["The card is gone.", "The card is gone.", "The port is gone."], this);
        await job.StartAsync(TestContext.Current.CancellationToken);
        Eventually.Equal(4, () => job.Runs);
        await job.StopAsync(TestContext.Current.CancellationToken);

        Assert.Equal(4, job.Runs);
        Assert.Collection(
            _lines,
            line => Assert.Matches("^The sample failed, and is started again. .*The card is gone", line),
            line => Assert.Contains("The port is gone", line));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public async Task AJobFinishesOnceWhetherItWasWorkingOrHadJustFailed(int failures)
    {
        using var job = new Failing([.. Enumerable.Repeat("The card is gone.", failures)], this);
        await job.StartAsync(TestContext.Current.CancellationToken);
        Eventually.Equal(true, () => job.Runs > 0);
        await job.StopAsync(TestContext.Current.CancellationToken);

        Assert.Equal(1, job.Finishes);
    }

    void ILogger.Log<T>(LogLevel level, EventId id, T state, Exception? error, Func<T, Exception?, string> format) =>
        _lines.Enqueue(format(state, error));

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    /// <summary>Fails for each cause in turn, and then works.</summary>
    private sealed class Failing(string[] causes, ILogger log) : SideJob("sample", log)
    {
        private int _runs;

        public int Runs => Volatile.Read(ref _runs);

        public int Finishes { get; private set; }

        protected override void Finish(CancellationToken stopping) => Finishes++;

        protected override void Run(CancellationToken stopping)
        {
            int run = Interlocked.Increment(ref _runs);
            if (run <= causes.Length) throw new IOException(causes[run - 1]);
            Sleep(Timeout.InfiniteTimeSpan, stopping);
        }
    }
}
