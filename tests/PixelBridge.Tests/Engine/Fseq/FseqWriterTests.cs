using PixelBridge.Engine.Fseq;
using static System.Buffers.Binary.BinaryPrimitives;
using static PixelBridge.Tests.Engine.Fseq.FseqReaderTests;

namespace PixelBridge.Tests.Engine.Fseq;

public class FseqWriterTests
{
    [Fact]
    public void AStillIsPlainFseq2ThatNamesItsUniverses()
    {
        byte[] frame = Noise(1, 1024)[0];

        byte[] expected =
        [
            .. "PSEQ"u8, 56, 0, 0, 2, 32, 0,   // the frames' offset, version 2.0, the tags' offset
            0, 4, 0, 0, 1, 0, 0, 0, 25, 0,     // 1,024 channels, one frame, 25 ms
            0, 0, 0, 0, 9, 0, 0, 0, 0, 0, 0, 0, // no compression, blocks or ranges; the id
            16, 0, .. "spPixelBridge\0"u8,
            8, 0, .. "pU3,9\0"u8,
            .. frame,
        ];
        Assert.Equal(expected, Write([frame], [3, 9], mostFrames: 1));
        using FseqReader reader = Open(expected);
        Assert.Equal([3, 9], reader.Header.Universes!);
    }

    [Fact]
    public void NoBlockOfNoiseIsLongerThanTheWholeShowWhichFalconPlayerWouldMisread()
    {
        byte[][] frames = [new byte[512], new byte[512]];
        foreach (byte[] frame in frames) new Random(1).NextBytes(frame);

        byte[] file = Write(frames, [1], mostFrames: 2);

        Assert.Equal((1, 2), (file[20], file[21]));
        Assert.All((int[])[36, 44], at => Assert.InRange(ReadInt32LittleEndian(file.AsSpan(at)), 513, 1024));
        Assert.Equal(frames, Decode(file));
    }

    [Fact]
    public void BlocksGrowSoThatTheTableLastsADayAndEachIsStillCommittedEverySecond()
    {
        byte[][] some = Noise(7, 512);
        byte[][] frames = [.. Enumerable.Range(0, 530 * 40).Select(frame => some[frame % 7])];

        byte[] file = Write(frames, [1], FseqWriter.MostFrames);

        using FseqReader reader = Open(file);
        Assert.Equal((40L, 80L), (reader.Header.Blocks[511].Frames, reader.Header.Blocks[512].Frames));
        Assert.Equal(1, file[6]);
        Assert.InRange((file[20] >> 4) * 256 + file[21], 256, 4095);
        Assert.True(frames.Zip(Decode(file)).All(pair => pair.First.AsSpan().SequenceEqual(pair.Second)));
    }

    [Fact]
    public void APowerCutAtAnyMomentLeavesEveryFrameThatWasCommitted()
    {
        byte[][] frames = Noise(130, 512);
        using var file = new MemoryStream();
        var random = new Random(1);
        byte[] onCard = [];
        long committed = 0;

        // Of what was written since the last sync, the header and any entry or data may have reached the card, or not.
        void CutThenSync()
        {
            byte[] written = file.ToArray();
            for (int cut = 0; cut < 10 && committed > 0; cut++)
            {
                byte[] left = [.. onCard, .. new byte[written.Length - onCard.Length]];
                if (random.Next(2) == 0) written.AsSpan(0, 32).CopyTo(left);
                for (int at = 32; at + 8 <= left.Length; at += 8)
                {
                    if (random.Next(2) == 0) written.AsSpan(at, 8).CopyTo(left.AsSpan(at));
                }
                byte[][] kept = Decode(left);
                Assert.InRange(kept.Length, committed, committed + 40);
                Assert.Equal(frames[..kept.Length], kept);
            }
            onCard = written;
        }

        using var writer = new FseqWriter(file, CutThenSync, [1], mostFrames: 1000, id: 0);
        foreach (byte[] frame in frames)
        {
            Assert.Equal(committed > 0, FseqWriter.HasCommitted(new MemoryStream(file.ToArray())));
            writer.Add(frame);
            if (writer.Frames % 40 == 0) writer.Commit();
            committed = writer.Committed;
        }
        Assert.Equal(frames[..120], Decode(file.ToArray()));
    }

    private static byte[] Write(byte[][] frames, int[] universes, long mostFrames)
    {
        using var file = new MemoryStream();
        using var writer = new FseqWriter(file, file.Flush, universes, mostFrames, id: 9);
        foreach (byte[] frame in frames)
        {
            writer.Add(frame);
            if (writer.Frames % 40 == 0) writer.Commit();
        }
        writer.Commit();
        return file.ToArray();
    }
}
