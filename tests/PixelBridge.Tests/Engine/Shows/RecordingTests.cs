using PixelBridge.Engine.Fseq;
using PixelBridge.Engine.Shows;
using PixelBridge.Tests.Engine.Fseq;
using static PixelBridge.Tests.Engine.FakeShow;

namespace PixelBridge.Tests.Engine.Shows;

public class RecordingTests
{
    private const string TwoDevices = """
        outputs:
          - {gpio: 10, chip: sk6812, address: 1/1, pixels: 1}
          - {gpio: 20, driver: pio, chip: sk6812, address: 2/1, pixels: 1}
        """;

    [Fact]
    public void ItHasTheLevelsThatTheStripsAreFedByAnyProtocolAndNoOthers()
    {
        var show = new FakeShow(Patch("pixels: 2, gamma: 2.2, master: 3/9", "protocols: [sacn, ddp]"));
        show.NewDesk().Level(50);
        show.NewDesk().Level(128, universe: 3);
        show.NewDesk().Ddp(3, [200, 0, 0]);
        show.Wait(200);

        byte[] frame = Assert.Single(Record(show, [1, 3], frames: 1, () => show.Wait(50)));

        Assert.Equal([50, 50, 50, 200, 50, 50, .. new byte[506 + 8], 128, .. new byte[503]], frame);
    }

    [Fact]
    public void APanelsDdpBytesAreStoredWhereItsPictureHasThem()
    {
        const string Panel = "channels: i, matrix: 1x2, picture: 3x2, picture_at: [2, 1], ddp_byte: 9000";
        var show = new FakeShow(Patch(Panel, "protocols: [ddp]"));
        show.NewDesk().Ddp(9000, [1, 2, 3, 4, 5, 6]);
        show.Wait(200);

        byte[] frame = Assert.Single(Record(show, [1], frames: 1, () => show.Wait(50)));

        Assert.Equal([0, 2, 0, 0, 5, .. new byte[507]], frame);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    [InlineData(12)]
    [InlineData(18)]
    [InlineData(24)]
    public void AConsoleOfTheSameRateIsRecordedWholeAndFrameForFrameWhateverItsPhaseAndJitter(double phase)
    {
        var show = new FakeShow(TwoDevices);
        Desk desk = show.NewDesk();
        var random = new Random(1);
        double start = show.Now + phase;
        void Send()
        {
            for (int frame = 1; frame < 210; frame++)
            {
                show.WaitUntil(start + 25 * frame + 3 * random.NextDouble());
                desk.Level(frame);
                show.Wait(1);
                desk.Level(frame, universe: 2);
            }
        }

        byte[][] frames = Record(show, [1, 2], frames: 200, Send)[20..];

        Assert.All(frames, frame => Assert.Equal(frame[0], frame[512]));
        Assert.Equal(Enumerable.Range(frames[0][0], 180), frames.Select(frame => (int)frame[0]));
    }

    [Fact]
    public void AStalledCardLosesFramesButNoTime()
    {
        var show = new FakeShow(Patch());
        Desk desk = show.NewDesk();
        void Send()
        {
            Action? write = show.Beside;
            for (int second = 1; second <= 8; second++)
            {
                show.Beside = second <= 6 ? null : write;
                desk.Level(second);
                show.Wait(1000);
            }
        }

        byte[][] frames = Record(show, [1], frames: 8 * 40, Send);

        Assert.Equal([1, 2, 3, 4, 4, 4, 7, 8], frames.Chunk(40).Select(second => (int)second[20][0]));
    }

    [Fact]
    public void ABacklogIsCommittedOnceAndNotForEachSecond()
    {
        var recording = new Recording([1], frames: 1000);
        int syncs = 0;
        using var file = new MemoryStream();
        using var writer = new FseqWriter(file, () => syncs++, [1], mostFrames: 1000, id: 0);
        var encoder = new RecordingEncoder(recording, writer);
        recording.Ring.Add(0);
        recording.Ring.Add(399);
        while (encoder.Step())
        {
        }
        Assert.Equal((400, 3), (writer.Committed, syncs));
    }

    private static byte[][] Record(FakeShow show, int[] universes, int frames, Action play)
    {
        var recording = new Recording(universes, frames);
        using var file = new MemoryStream();
        using var writer = new FseqWriter(file, file.Flush, universes, frames, id: 0);
        var encoder = new RecordingEncoder(recording, writer);
        show.Beside = () =>
        {
            while (encoder.Step())
            {
            }
        };
        show.Engine.Recorder.Start(recording, show.Time);
        play();
        encoder.Finish();
        Assert.True(recording.IsOver);
        return FseqReaderTests.Decode(file.ToArray());
    }
}
