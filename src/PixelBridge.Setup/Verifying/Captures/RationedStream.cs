namespace PixelBridge.Setup.Verifying.Captures;

/// <summary>Lets only so many bytes of a zip be read, since ZipArchive has no limit of its own.</summary>
internal sealed class RationedStream(Stream file) : Stream
{
    public long Ration { get; set; }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int count = file.Read(buffer);
        Ration -= count;
        if (Ration < 0) throw new CaptureException("the zip has too many entries", CaptureException.CaptureLess);
        return count;
    }

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
