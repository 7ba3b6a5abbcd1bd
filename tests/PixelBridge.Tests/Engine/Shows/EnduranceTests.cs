using PixelBridge.Dmx;
using PixelBridge.Engine;
using PixelBridge.Engine.Shows;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Tests.Engine.Shows;

/// <summary>Time and memory over a long show, and the hand-over between its threads.</summary>
public class EnduranceTests
{
    [Fact]
    public void AnHoursShowEndsOnTimeAndTakesNoMoreMemoryThanAMinutes()
    {
        var minute = Play(frames: 60 * 20);
        var hour = Play(frames: 3600 * 20);

        Assert.InRange(hour.Lasted.TotalSeconds, 3600, 3600.05);
        Assert.Equal(3600 * 20, hour.Shown);

        // The hour's blocks decode to 7 MB each. This counts garbage too, and leaves room for a pool's buffer.
        Assert.InRange(hour.Allocated, 0, minute.Allocated + 300_000);
    }

    [Fact]
    public void AShowThreadAllocatesNothingForShowsEffectsFallbacksOrARecording()
    {
        // The JIT allocates when it first meets a type.
        PlayEverything();
        Assert.Equal(0, PlayEverything());
    }

    [Fact]
    public async Task FramesCrossFromOneThreadToAnotherWholeAndInOrder()
    {
        const int Frames = 20_000;
        var ring = new FrameRing(frameBytes: 1000, frames: 64);
        CancellationToken cancel = TestContext.Current.CancellationToken;
        void Add()
        {
            for (int frame = 0; frame < Frames; frame++)
            {
                Assert.True(SpinWait.SpinUntil(() => !ring.IsFull, Eventually.Patience));
                ring.Next.Fill((byte)frame);
                ring.Add(frame);
            }
        }

        Task adding = Task.Factory.StartNew(Add, cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        for (int frame = 0; frame < Frames; frame++)
        {
            Assert.True(SpinWait.SpinUntil(() => ring.Count > 0, Eventually.Patience));
            Assert.Equal((frame, false), (ring.NumberAt(0), ring.Oldest.ContainsAnyExcept((byte)frame)));
            ring.RemoveOldest();
        }
        await adding;
    }

    /// <summary>A show at 20 frames a second, with a show thread that always wakes late.</summary>
    private static (TimeSpan Lasted, int Shown, long Allocated) Play(int frames)
    {
        byte[][] looks = [Packets.Full(1, 1000), Packets.Full(2, 1000)];
        var file = new FseqFile([.. Enumerable.Range(0, frames).Select(frame => looks[frame % 2])]);
        byte[] bytes = (file with { Step = 50, FramesInBlock = frames / 10 }).ToBytes();
        var show = new FakeShow(FakeShow.Patch());
        ShowEngine engine = show.Engine;
        TimeSpan now = show.Time;
        int shown = 0;

        long before = GC.GetAllocatedBytesForCurrentThread();
        using ShowDecoder decoder = FakeCard.Open(bytes, new ShowPlan("a"), ShowRole.Commanded, loops: false);
        engine.Player.Put(decoder.Playback, now);
        while (engine.Player.Started is not null)
        {
            FakeCard.Fill(decoder);
            if (engine.RenderNext(now) is { } device) device.Finish(now, null);
            if (engine.Running!.Strips[0].Wire[0] == shown % 2 + 1) shown++;
            now = engine.Deadline + TimeSpan.FromMilliseconds(0.7);
            engine.Advance(now);
        }
        return (now - show.Time, shown, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static long PlayEverything()
    {
        const string Patch = """
            input: {protocols: [sacn], show_channel: 1/500}
            shows: [{name: a}]
            outputs:
              - {gpio: 4, chip: sk6812, pixels: 20, address: 1/1, master: 1/499,
                 on_start: play a, on_loss: play a}
              - {gpio: 5, chip: sk6812, pixels: 20, address: 1/101, effects: on,
                 on_start: '#ffb060', on_loss: fade 1s}
            """;
        var show = new FakeShow(Patch);
        ShowEngine engine = show.Engine;
        RunningPlan next = show.Prepare(Patch);
        byte[] file = new FseqFile([Packets.Full(40), Packets.Full(50)]).ToBytes();
        ShowRole[] roles = [ShowRole.Standby, ShowRole.Cued, ShowRole.Commanded, ShowRole.Standby];
        ShowDecoder[] decoders = [.. roles.Select(role => FakeCard.Open(file, new ShowPlan("a"), role, loops: true))];
        byte[][] packets = [.. Enumerable.Range(0, 40).Select(at => Packets.Sacn(1, Packets.Full(1), sequence: at))];
        var recording = new Recording([1], frames: 100);
        var snapshot = new ShowSnapshot();
        snapshot.HasRoomFor(next.Plan, next.NodePlan, sources: 1);
        snapshot.MakeRoom();
        TimeSpan now = show.Time;
        long bytes = 0;

        for (int frame = 0; frame < 320; frame++)
        {
            Array.ForEach(decoders, FakeCard.Fill);
            long before = GC.GetAllocatedBytesForCurrentThread();
            now += TimeSpan.FromMilliseconds(25);
            if (frame == 0) engine.Install(next, now);
            if (frame == 0) engine.Recorder.Start(recording, now);
            if (frame is >= 10 and < 50) engine.Receive(Protocol.Sacn, packets[frame - 10], new Peer(1), now);
            if (frame == 60) engine.Player.Stop(now);
            if (frame % 20 == 0 && frame < 80) engine.Player.Put(decoders[frame / 20].Playback, now);
            engine.Advance(now);
            while (engine.RenderNext(now) is { } device) device.Finish(now, null);
            if (!engine.TryCopyTo(snapshot, withLevels: true, now)) Assert.Fail("The snapshot has no room.");
            bytes += GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.All(decoders, decoder => Assert.InRange(decoder.Playback.Due, 5, 320));
        Array.ForEach(decoders, decoder => decoder.Dispose());
        return bytes;
    }
}
