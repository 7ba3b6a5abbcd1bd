using System.Buffers.Binary;
using PixelBridge.Engine.Fseq;

namespace PixelBridge.Tests.Engine.Fseq;

public class FseqReaderTests
{
    private static readonly byte[][] Frames = Noise(frames: 30, channels: 50);

    public static TheoryData<string> Kinds => ["v1", "none", "zstd", "zlib"];

    internal static byte[][] Noise(int frames, int channels)
    {
        var random = new Random(frames);
        return [.. Enumerable.Range(0, frames).Select(_ => random.GetItems<byte>([0, 1, 7, 255], channels))];
    }

    internal static FseqReader Open(byte[] bytes)
    {
        var file = new MemoryStream(bytes);
        return new FseqReader(file, FseqHeader.Read(file));
    }

    internal static byte[][] Decode(byte[] bytes)
    {
        using FseqReader reader = Open(bytes);
        return [.. Enumerable.Range(0, (int)reader.Header.Frames).Select(_ => Next(reader))];
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EveryFrameIsReadAndThenTheFirstAgain(string kind)
    {
        using FseqReader reader = Open(new FseqFile(Frames, kind) { Step = 50 }.ToBytes());

        Assert.Equal((50, 30L, 1.5), (reader.Header.Channels, reader.Header.Frames, reader.Header.Length.TotalSeconds));
        Assert.Equal([.. Frames, .. Frames], Enumerable.Range(0, 60).Select(_ => Next(reader)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ASeekEndsWithinABlockOfItsFrameAndNeverPastIt(string kind)
    {
        using FseqReader reader = Open(new FseqFile(Frames, kind).ToBytes());
        foreach (int frame in (int[])[20, 3, 4, 29, 0, 7, 13, 12])
        {
            reader.SeekTowards(frame);
            Assert.InRange(reader.Position, frame - 6, frame);
            Assert.Equal(Frames[reader.Position], Next(reader));
        }
    }

    [Fact]
    public void AFileMayHaveMoreThan255Blocks()
    {
        byte[][] frames = Noise(frames: 600, channels: 4);
        Assert.Equal(frames, Decode(new FseqFile(frames, "zlib") { FramesInBlock = 2 }.ToBytes()));
    }

    [Fact]
    public void ATableThatWasNeverFilledInIsOneBlockWhateverFollowsIt()
    {
        byte[] file = [.. new FseqFile(Frames) { FramesInBlock = 30 }.ToBytes(), .. "extended data"u8];
        file.AsSpan(32, 8).Clear();
        Assert.Equal(Frames, Decode(file));
    }

    [Theory]
    [InlineData("none", 0, 0x4C4D5820, "not an FSEQ file")]
    [InlineData("none", 6, 0x00200300, "version 3")]
    [InlineData("none", 10, 0, "no channels")]
    [InlineData("none", 10, uint.MaxValue, "claims 4294967295 channels")]
    [InlineData("none", 14, 0, "no frames")]
    [InlineData("none", 14, uint.MaxValue, "cut short")]
    [InlineData("none", 18, 0, "0 ms")]
    [InlineData("zstd", 14, uint.MaxValue, "more frames than it can hold")]
    [InlineData("zstd", 10, 8_000_000, "more frames than it can hold")]
    [InlineData("zstd", 20, 0x0603, "neither zstd nor zlib")]
    [InlineData("zstd", 20, 0xFFF1, "tables run into its frames")]
    [InlineData("zstd", 32, 1, "out of order")]
    [InlineData("zstd", 36, uint.MaxValue, "cut short")]
    public void AFalseClaimIsRefusedBeforeAnythingIsAllocatedForIt(string kind, int at, uint value, string why)
    {
        byte[] file = new FseqFile(Frames, kind).ToBytes();
        BinaryPrimitives.WriteUInt32LittleEndian(file.AsSpan(at), value);

        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(why, Assert.Throws<InvalidDataException>(() => Open(file)).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100_000);
    }

    [Theory]
    [InlineData(24, true)]
    [InlineData(25, false)]
    public void AZstdBlockMayAskForAWindowOf16MebibytesAndNoMore(int windowLog, bool isRead)
    {
        // RFC 8878: the magic number, a descriptor, the window's exponent, and a last block that is one raw byte.
        byte[] block = [0x28, 0xB5, 0x2F, 0xFD, 0, (byte)((windowLog - 10) << 3), 0b1001, 0, 0, 77];
        byte[] file = new FseqFile([[0]]).ToBytes();
        file = [.. file[..file[4]], .. block];
        file[36] = (byte)block.Length;

        if (isRead) Assert.Equal([[77]], Decode(file));
        else Assert.Throws<InvalidDataException>(() => Decode(file));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AFileThatIsCutAnywhereIsRefused(string kind)
    {
        byte[] file = new FseqFile(Frames, kind).ToBytes();
        for (int length = 0; length < file.Length; length += 1 + length / 40)
            Assert.Throws<InvalidDataException>(() => Open(file[..length]));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void DamageGivesFramesOrARefusalAndNothingElse(string kind)
    {
        byte[] sound = new FseqFile(Frames, kind) { Ranges = kind == "v1" ? [] : [(9, 20), (99, 30)] }.ToBytes();
        var random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 300; round++)
        {
            byte[] file = [.. sound];
            file[random.Next(round % 2 == 0 ? 100 : file.Length)] = (byte)random.Next(256);
            Exception? failure = Record.Exception(() => Decode(file));
            if (failure is null) continue;
            Assert.IsType<InvalidDataException>(failure);
            refused++;
        }
        Assert.InRange(refused, 10, 299);
    }

    private static byte[] Next(FseqReader reader)
    {
        byte[] frame = new byte[reader.Header.Channels];
        reader.Read(frame);
        return frame;
    }
}
