namespace PixelBridge.Soak;

/// <summary>One node under a full load while everything that happens at a show happens to it.</summary>
internal static class SoakRun
{
    // Not measured. The node learns the paced sender's beat in it.
    private static readonly TimeSpan LeadIn = TimeSpan.FromSeconds(1);

    // For the last packets to arrive, and far less than it takes the sources to time out.
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(200);

    public static void Run(TestNetwork network, TimeSpan length, int universes)
    {
        var patch = new SoakPatch(universes);
        network.WritePatch(Wiring.Patch(patch.Outputs));
        NodeProcess node = network.StartNode("soak", timedFor: LeadIn + length);
        using Desk desk = Desk.MainConsole(patch.ConsoleUniverses);
        using var paced = new PacedDesk(patch.Paced);
        using var others = new OtherSources(node.Address, patch.ConsoleUniverses, patch.Guest);
        using var artNet = new ArtNetDesk(node.Address);
        using var web = new WebClients(node);
        using var stalled = new StalledClients(node, web);
        using var rdm = new RdmTraffic(artNet, web, patch);
        var readers = new StatusReaders(web);
        var finders = new Finders(node, artNet, web);
        var recordings = new Recordings(web, desk, paced, patch);
        var editor = new PatchEditor(network, node, web, patch.Outputs, rdm);
        var usage = new UsageWatch(node);
        long Sent() => desk.Sent + paced.Sent + others.Sent + artNet.Sent;

        LoopingShow.Start(node, web, patch.Show);
        desk.WarmUp(node);
        int firstFrame = 2 + PlayBoth(desk, paced, firstFrame: 2, LeadIn).Length;
        Thread.Sleep(Settling);

        long sentBefore = Sent();
        NodeReport before = node.Report();
        TimeSpan start = Clock.Now;
        node.StartGarbageMeter();
        readers.Start();
        editor.Start();
        stalled.Start();
        rdm.Start();
        finders.Start();
        recordings.Start(length);
        Task watching = usage.Start(length, web.Stopping);
        long[] syncTimes = PlayBoth(desk, paced, firstFrame, length, afterEach: others.Tick);
        web.Stop();
        watching.GetAwaiter().GetResult();
        GarbageReport garbage = node.Garbage();

        Thread.Sleep(Settling);
        NodeReport after = node.Report(withTimes: true);
        node.ExpectSignalLoss();
        TimeSpan elapsed = Clock.Now - start;
        long sent = Sent() - sentBefore;
        long lost = sent - (after.Taken - before.Taken);
        web.WaitUntilStopped();

        var timing = new FrameTiming(firstFrame, syncTimes, after.TransferTimes);
        double fps = syncTimes.Length / length.TotalSeconds;
        Verdicts.Judge(
            fps >= 0.99 * Desk.Fps,
            $"the console sent {patch.ConsoleUniverses} universes at {fps:0.0} Hz for {length.TotalMinutes} minutes");
        JudgeFrames(before, after, sent, frames: syncTimes.Length);
        JudgeOtherSources(before, after, others);
        paced.Judge(before.Paced, after.Paced, lost);
        LoopingShow.Judge(before.Show, after.Show, elapsed);
        recordings.Judge(length, timing, lost);
        rdm.Judge(length);
        finders.Judge(editor.Renames);
        editor.Judge(after);
        readers.Judge(length);
        web.JudgeFailures();
        Verdicts.Note($"{stalled.Opened} stalled web clients came and went");
        usage.Judge(length);
        timing.Print();
        garbage.Print();
    }

    private static long[] PlayBoth(
        Desk desk, PacedDesk paced, int firstFrame, TimeSpan length, Action? afterEach = null)
    {
        Task pacing = Task.Factory.StartNew(() => paced.Play(length), TaskCreationOptions.LongRunning);
        long[] syncTimes = desk.Play(firstFrame, length, afterEach);
        pacing.GetAwaiter().GetResult();
        return syncTimes;
    }

    private static void JudgeFrames(NodeReport before, NodeReport after, long sent, int frames)
    {
        long taken = after.Taken - before.Taken;
        Verdicts.Judge(
            taken >= 0.999 * sent && taken <= sent,
            $"{taken} of {sent} packets taken, {100.0 * taken / sent:0.000}% (target: 99.9)");

        // In any receiver, a universe whose packet was lost keeps its levels for a frame. Nothing else may tear one.
        long shown = after.NewFrames - before.NewFrames;
        Verdicts.Judge(
            after.Wrong == 0 && after.Torn <= sent - taken && shown >= 0.9 * frames,
            $"{shown} of {frames} frames shown: {after.Wrong} wrong, {after.Torn} torn");
    }

    private static void JudgeOtherSources(NodeReport before, NodeReport after, OtherSources others)
    {
        long refused = after.Refused - before.Refused;
        Verdicts.Judge(
            refused >= 0.999 * others.Damaged,
            $"{refused} packets refused, for {others.Damaged} damaged ones sent");

        // The last visit may have been cut short.
        Verdicts.Judge(
            after.Takeovers >= others.Visits - 1 && after.Takeovers <= others.Visits,
            $"{after.Takeovers} takeovers in {others.Visits} visits of other sources");
    }
}
