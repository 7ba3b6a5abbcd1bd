using PixelBridge.Dmx;
using PixelBridge.Engine;
using PixelBridge.Engine.Layers;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Pixels.Waveforms;
using PixelBridge.Status;

namespace PixelBridge.Tests.Engine;

/// <summary>Collecting garbage stops the show's threads, so they make none, and those that watch make little.</summary>
public class AllocationTests
{
    private const string Everything = "protocols: [sacn, artnet, ddp], merge: ltp";

    private static readonly (Protocol, byte[])[][] Frames = [.. Enumerable.Range(0, 100).Select(PacketsOf)];

    [Theory]
    [InlineData("", "sk6812")]
    [InlineData("channels: rgb, gamma: 2.2, master: 3/1, max_amps: 1", "sk6812-rgbw")]
    [InlineData("smooth: on, dither: on, on_loss: fade 1s, master: 3/1", "sk6812-rgbw")]
    [InlineData("channels: it, depth: 16, on_loss: '#ffb060', supply: main", "sk6812-wwa")]
    public void NothingIsAllocatedByAReloadOrByAnyFrameFromTheFirstOn(string keys, string chip)
    {
        string Patch(int pixels) =>
            "supplies: [{name: main, amps: 1}]\n" + FakeShow.Patch($"pixels: {pixels}, {keys}", Everything, chip);

        // The JIT allocates when it first meets a type, so another show runs first. It shares no object with this one.
        ReloadAndPlay(new FakeShow(Patch(200)), Patch(300));
        var (bytes, frames) = ReloadAndPlay(new FakeShow(Patch(200)), Patch(300));

        Assert.Equal(0, bytes);
        Assert.InRange(frames, 100, 600);
    }

    [Theory]
    [InlineData("off")]
    [InlineData("on")]
    public void NorByPanelsWithTheirOwnOrderAndDdpBytes(string effects)
    {
        string Patch(int ddpByte) =>
            $"input: {{{Everything}}}\noutputs:\n- {{gpio: 10, chip: sk6812, on_loss: fade 1s, segments: [{{" +
            $"address: 1/1, matrix: 8x16, picture: 16x16, order: bgr, ddp_byte: {ddpByte}, effects: {effects}}}]}}";

        ReloadAndPlay(new FakeShow(Patch(0)), Patch(3));

        Assert.Equal(0, ReloadAndPlay(new FakeShow(Patch(0)), Patch(3)).Bytes);
    }

    [Fact]
    public void TheStatusOfAThousandUniversesWithABackupTakesFewBytesForEach()
    {
        const int Universes = 1000;
        var outputs = Enumerable.Range(0, 25).Select(
            strip => $"  - {{gpio: {2 + strip}, chip: sk6812-rgbw, address: {1 + 40 * strip}/1, pixels: 5120}}\n");
        var show = new FakeShow("outputs:\n" + string.Concat(outputs), settled: false);
        Desk main = show.NewDesk();
        Desk backup = show.NewDesk("Backup");
        backup.Priority = 90;
        for (int universe = 1; universe <= Universes; universe++)
        {
            main.Level(9, universe);
            backup.Level(9, universe);
        }
        show.Wait(2000);
        var mapper = new StatusMapper();
        NodeSnapshot node = show.Snapshot();
        mapper.Map(node);

        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.True(show.Engine.TryCopyTo(node.Show, withLevels: true, show.Time));
        var status = mapper.Map(node);
        long bytes = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Contains("On universes 1-1000", Assert.Single(status.Hints));
        Assert.InRange(bytes, 0, 64 * Universes);
    }

    /// <summary>A hundred frames, a test pattern, and silence until all is lost and has faded, with flashes.</summary>
    private static (long Bytes, int Frames) ReloadAndPlay(FakeShow show, string patch)
    {
        ShowEngine engine = show.Engine;
        RunningPlan next = show.Prepare(patch);
        var encoder = new SpiEncoder((SpiWaveform)next.Devices[0].Plan.Device.Waveform);
        var pattern = new TestPattern(PatternKind.Chase, default, 1, null, show.Time, TimeSpan.FromSeconds(4));
        Flashing flashing = Flashing.None.With(new SegmentPlace(Gpio: 10, Index: 0), isOn: true, show.Time);
        var snapshot = new ShowSnapshot();
        snapshot.HasRoomFor(next.Plan, next.NodePlan, sources: 64);
        snapshot.MakeRoom();
        TimeSpan now = show.Time;
        int sent = 0;

        long before = GC.GetAllocatedBytesForCurrentThread();
        engine.Install(next, now);
        for (int frame = 0; frame < 600; frame++)
        {
            now += TimeSpan.FromMilliseconds(25);
            if (frame < Frames.Length)
            {
                foreach (var (protocol, packet) in Frames[frame]) engine.Receive(protocol, packet, new Peer(1), now);
            }
            if (frame == Frames.Length) engine.ShowPattern(pattern, now);
            if (frame % 50 == 0) engine.Identify(frame % 100 == 0 ? Flashing.None : flashing, now);
            engine.Advance(now);
            if (!engine.TryCopyTo(snapshot, withLevels: true, now)) Assert.Fail("The snapshot has no room.");
            if (engine.RenderNext(now) is not { } device) continue;
            encoder.Encode(device.Wires[0]);
            device.Finish(now, null);
            sent++;
        }
        return (GC.GetAllocatedBytesForCurrentThread() - before, sent);
    }

    private static (Protocol, byte[])[] PacketsOf(int frame) =>
    [
        (Protocol.Sacn, Packets.Sacn(1, Packets.Full(frame), sequence: frame, sync: 9)),
        (Protocol.Sacn, Packets.Sacn(2, Packets.Full(frame), cid: frame / 10, sequence: frame)),
        (Protocol.Sacn, Packets.Sacn(3, [100, 0], sequence: 2 * frame, startCode: 0xDD)),
        (Protocol.Sacn, Packets.Sacn(3, [255], sequence: 2 * frame + 1)),
        (Protocol.Sacn, Packets.SacnSync(9, sequence: frame)),
        (Protocol.Sacn, Packets.SacnDiscovery(7)),
        (Protocol.ArtNet, Packets.ArtDmx(2, Packets.Full(200 - frame))),
        (Protocol.ArtNet, Packets.ArtSync()),
        (Protocol.ArtNet, Packets.ArtPoll()),
        (Protocol.ArtNet, Packets.ArtAddress(command: 1)),
        (Protocol.Ddp, Packets.Ddp(0, Packets.Full(frame, 30))),
        (Protocol.Sacn, new byte[3]),
    ];
}
