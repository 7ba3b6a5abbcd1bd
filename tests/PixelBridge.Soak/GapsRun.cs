namespace PixelBridge.Soak;

/// <summary>The longest gap between frames on a node that is left alone, and on one that is busy or flooded.</summary>
internal static class GapsRun
{
    private const double MostExtraMilliseconds = 5;

    // At the full load but not measured, so that neither phase includes the node's start.
    private static readonly TimeSpan LeadIn = TimeSpan.FromSeconds(2);

    private enum Phase { Quiet, Busy, Flooded }

    public static void Run(TestNetwork network, TimeSpan length, int universes, bool flood)
    {
        Console.WriteLine($"{universes} universes at {Desk.Fps} Hz. Each phase has a fresh node.");
        Console.WriteLine("Quiet: no page, no polls, no reloads.");
        FrameTiming quiet = Measure(network, length, universes, Phase.Quiet);
        Console.WriteLine(flood
            ? $"Busy: a flood of {RdmFlood.PerSecond} RDM requests a second."
            : "Busy: the page open, status polled 20 times a second, an edit of the patch every 3 s.");
        FrameTiming busy = Measure(network, length, universes, flood ? Phase.Flooded : Phase.Busy);

        Console.WriteLine("The console is itself late at times, so what is judged is what the node added to a gap.");
        Verdicts.Note($"raw: {busy.LongestGap:0.00} ms busy, {quiet.LongestGap:0.00} ms quiet");
        double extra = busy.GapBeyondTheConsoles - quiet.GapBeyondTheConsoles;
        Verdicts.Judge(
            extra <= MostExtraMilliseconds,
            $"added: {busy.GapBeyondTheConsoles:0.00} ms busy, " +
            $"{quiet.GapBeyondTheConsoles:0.00} ms quiet, " +
            $"so {extra:0.00} ms more (target: at most {MostExtraMilliseconds})");
    }

    private static FrameTiming Measure(TestNetwork network, TimeSpan length, int universes, Phase phase)
    {
        Wiring[] outputs = Wiring.For(universes);
        network.WritePatch(Wiring.Patch(outputs));
        NodeProcess node = network.StartNode($"{phase}".ToLowerInvariant(), timedFor: LeadIn + length);
        using Desk desk = Desk.MainConsole(universes);
        using var web = new WebClients(node);
        var readers = new StatusReaders(web);
        var editor = new PatchEditor(network, node, web, outputs);
        using var artNet = new ArtNetDesk(node.Address);
        RdmFlood? flood = phase == Phase.Flooded ? RdmFlood.Aim(artNet, outputs) : null;
        desk.WarmUp(node);
        int firstFrame = 2 + desk.Play(firstFrame: 2, LeadIn).Length;

        node.StartGarbageMeter();
        Task? flooding = flood?.Run(length, web.Stopping);
        if (phase == Phase.Busy)
        {
            readers.Start();
            editor.Start();
        }
        long[] syncTimes = desk.Play(firstFrame, length);
        web.Stop();
        GarbageReport garbage = node.Garbage();

        // For the last frame to arrive.
        Thread.Sleep(200);
        NodeReport report = node.Report(withTimes: true);
        web.WaitUntilStopped();
        flooding?.GetAwaiter().GetResult();
        node.Kill();

        var timing = new FrameTiming(firstFrame, syncTimes, report.TransferTimes);
        timing.Print();
        garbage.Print();
        double fps = syncTimes.Length / length.TotalSeconds;
        Verdicts.Judge(fps >= 0.99 * Desk.Fps, $"the console sent {fps:0.0} frames a second");
        Verdicts.Judge(report.Wrong == 0, $"{report.Wrong} frames wrong, {report.Torn} torn");
        flood?.Judge();
        if (phase == Phase.Busy)
        {
            readers.Judge(length);
            editor.Judge(report);
            web.JudgeFailures();
        }
        return timing;
    }
}
