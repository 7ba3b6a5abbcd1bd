namespace PixelBridge.Patching;

/// <summary>A patch or a sheet as it was saved.</summary>
/// <param name="Name">What messages call it. Its ending says which of the two it is.</param>
public sealed record PatchFile(string Name, byte[] Content)
{
    /// <summary>Reads at most one byte more than the limit, which is enough to refuse a larger file.</summary>
    /// <exception cref="IOException">It cannot be read. The message is the cause, in words for a user.</exception>
    public static PatchFile Read(string path) => Read(path, Limits.FileBytes);

    public bool IsSameAs(PatchFile? other) => other is not null && Content.AsSpan().SequenceEqual(other.Content);

    internal static PatchFile Read(string path, int limit)
    {
        try
        {
            const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, Sharing, bufferSize: 0);
            using var content = new MemoryStream();
            Span<byte> block = stackalloc byte[8192];
            while (content.Length <= limit)
            {
                int count = stream.Read(block);
                if (count == 0) break;
                content.Write(block[..count]);
            }
            content.SetLength(Math.Min(content.Length, limit + 1));
            return new PatchFile(path, content.ToArray());
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new IOException("there is no such file", e);
        }
        catch (UnauthorizedAccessException e)
        {
            string cause = Directory.Exists(path) ? "it is a folder" : $"user {Environment.UserName} may not read it";
            throw new IOException(cause, e);
        }
    }
}
