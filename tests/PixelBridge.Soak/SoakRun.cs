namespace PixelBridge.Soak;

/// <summary>One node under a full load while everything that happens at a show happens to it.</summary>
internal static class SoakRun
{
    private const int GuestUniverses = 8, ProgressLines = 10;

    public static void Run(Lab lab, TimeSpan length, int universes)
    {
        var guestOutput = new Wiring(Wiring.GuestGpio, universes - GuestUniverses + 1, GuestUniverses, "spi");
        Wiring[] outputs = [.. Wiring.For(universes - GuestUniverses), guestOutput];
        lab.WritePatch(Wiring.Patch(outputs));
        NodeProcess node = lab.StartNode("soak");
        using Desk desk = Desk.MainConsole(universes);
        using var visitors = new Visitors(node.Address, universes, guestOutput);
        using var crew = new Crew(lab, node, outputs);
        using var stopping = new CancellationTokenSource();
        desk.WarmUp(node);

        var (frame, sentBefore, before) = (1, desk.Sent, node.Report());
        Task working = Task.Run(() => crew.Work(stopping.Token));
        Task<List<Usage>> watching = Task.Factory.StartNew(() => Watch(node, length, stopping.Token), TaskCreationOptions.LongRunning);
        Desk.Pace(length, _ =>
        {
            desk.SendFrame(++frame);
            visitors.Tick(frame - 2);
        });
        stopping.Cancel();
        List<Usage> usage = watching.GetAwaiter().GetResult();

        // Before the sources time out and the strips rightly go dark.
        Thread.Sleep(200);
        NodeReport after = node.Report();
        working.GetAwaiter().GetResult();
        node.Kill();

        long sent = desk.Sent - sentBefore + visitors.Sent, taken = after.Taken - before.Taken, shown = after.NewFrames - before.NewFrames;
        double fps = (frame - 1) / length.TotalSeconds;
        lab.Judge(fps >= 0.99 * Desk.Fps, $"the console sent {universes} universes at {fps:0.0} Hz for {length.TotalMinutes} minutes");
        lab.Judge(taken >= 0.999 * sent && taken <= sent, $"{taken} of {sent} packets taken, {100.0 * taken / sent:0.000}% (target: 99.9)");

        // A universe whose packet was lost keeps its levels for a frame, in any receiver. With none lost, none may be torn.
        lab.Judge(after.Wrong == 0 && after.Torn <= sent - taken && shown >= 0.9 * (frame - 1),
            $"{shown} of {frame - 1} frames shown: {after.Wrong} wrong, {after.Torn} torn");
        lab.Judge(after.Refused - before.Refused >= 0.999 * visitors.Damaged,
            $"{after.Refused - before.Refused} packets refused, for {visitors.Damaged} damaged ones sent");

        // The last visit and the last edit may have been cut short.
        lab.Judge(after.Takeovers >= visitors.Visits - 1 && after.Takeovers <= visitors.Visits,
            $"{after.Takeovers} takeovers in {visitors.Visits} visits of other sources");
        lab.Judge(after.Reloads >= crew.GoodEdits - 1 && after.Rejections >= crew.BadEdits - 1,
            $"{after.Reloads} reloads for {crew.GoodEdits} good edits, {after.Rejections} rejections for {crew.BadEdits} bad ones");
        lab.Judge(crew.Failures.Count == 0,
            $"{crew.Failures.Count} web requests failed, beside {crew.Stalls} stalled clients {crew.Failures.FirstOrDefault()}".TrimEnd());
        JudgeFlat(lab, "memory in MB", [.. usage.Select(each => each.Megabytes)], slack: 0.05 * usage[^1].Megabytes);
        JudgeFlat(lab, "threads", [.. usage.Select(each => (double)each.Threads)], slack: 2);
        JudgeFlat(lab, "descriptors", [.. usage.Select(each => (double)each.Descriptors)], slack: 2);
        Console.WriteLine($"     CPU: {100 * (usage[^1].Cpu - usage[0].Cpu) / length:0.0}% of a core");
    }

    private static List<Usage> Watch(NodeProcess node, TimeSpan length, CancellationToken stopping)
    {
        List<Usage> samples = [node.Usage];
        while (!stopping.WaitHandle.WaitOne(TimeSpan.FromSeconds(1)))
        {
            Usage now = node.Usage;
            if (samples.Count % (int)Math.Ceiling(length.TotalSeconds / ProgressLines) == 0)
                Console.WriteLine($"{samples.Count,4} s: {now.Megabytes:0.0} MB, {now.Threads} threads, {now.Descriptors} descriptors");
            samples.Add(now);
        }
        return samples;
    }

    // The first third is for warming up. Medians pass over the moments when a reload holds two plans.
    private static void JudgeFlat(Lab lab, string what, double[] samples, double slack)
    {
        int third = samples.Length / 3;
        double middle = samples[third..^third].Order().ElementAt(third / 2), last = samples[^third..].Order().ElementAt(third / 2);
        lab.Judge(last <= middle + slack, $"{what}: {middle:0.#} in the middle third, {last:0.#} in the last, {samples.Max():0.#} at most");
    }
}
