namespace PixelBridge.Soak;

/// <summary>Notes each second what the node uses, and judges whether that grows. The first third is warm-up.</summary>
internal sealed class UsageWatch(NodeProcess node)
{
    private const int ProgressLines = 10;

    // In MB. The buffers of an old recording or plan leave holes of up to this size, which stay resident for a while.
    private const double ResidentSlack = 25;
    private const double LiveSlack = 2;

    private readonly List<Usage> _usage = [];
    private readonly List<double> _liveMegabytes = [];

    /// <summary>Nothing else may ask the node a question until the task has ended.</summary>
    public Task Start(TimeSpan length, CancellationToken stopping) =>
        Task.Factory.StartNew(
            () => Watch(length, stopping), stopping, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public void Judge(TimeSpan length)
    {
        // The least and the median both pass over the moments when a reload holds two plans.
        JudgeFlat("live heap in MB", _liveMegabytes, Enumerable.Min, LiveSlack);
        JudgeFlat("memory in MB", _usage.Select(each => each.Megabytes), Median, ResidentSlack);
        JudgeFlat("threads", _usage.Select(each => (double)each.Threads), Median, slack: 2);
        JudgeFlat("descriptors", _usage.Select(each => (double)each.Descriptors), Median, slack: 2);
        Verdicts.Note($"CPU: {100 * (_usage[^1].Cpu - _usage[0].Cpu) / length:0.0}% of a core");
    }

    private static double Median(double[] samples) => samples.Order().ElementAt(samples.Length / 2);

    private static void JudgeFlat(string what, IEnumerable<double> values, Func<double[], double> level, double slack)
    {
        double[] samples = [.. values];
        int third = samples.Length / 3;
        double middle = level(samples[third..^third]);
        double last = level(samples[^third..]);
        Verdicts.Judge(
            last <= middle + slack,
            $"{what}: {middle:0.#} in the middle third, {last:0.#} in the last, {samples.Max():0.#} at most");
    }

    private void Watch(TimeSpan length, CancellationToken stopping)
    {
        int secondsPerLine = (int)Math.Ceiling(length.TotalSeconds / ProgressLines);
        _usage.Add(node.Usage);
        while (!stopping.WaitHandle.WaitOne(TimeSpan.FromSeconds(1)))
        {
            Usage now = node.Usage;
            double live = node.Garbage().LiveBytes / 1e6;
            if (_usage.Count % secondsPerLine == 0)
            {
                string used = $"{now.Megabytes:0.0} MB, {now.Threads} threads, {now.Descriptors} descriptors";
                Console.WriteLine($"{_usage.Count,4} s: {used}");
            }
            _usage.Add(now);
            _liveMegabytes.Add(live);
        }
    }
}
