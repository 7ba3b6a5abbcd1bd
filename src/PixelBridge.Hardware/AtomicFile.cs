using PixelBridge.Hardware.Boot;
using PixelBridge.Hardware.Linux;

namespace PixelBridge.Hardware;

/// <summary>Replaces a file so that a power cut at any moment leaves the old one or the new one, whole.</summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string _path;
    private readonly string _draft;

    private AtomicFile(string path)
    {
        // A link is followed, so that it stays a link.
        var file = new FileInfo(path);
        _path = (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
        _draft = Path.Combine(Path.GetDirectoryName(_path)!, $".{Path.GetFileName(_path)}.new");
    }

    public static void Write(string path, ReadOnlySpan<byte> content, UnixFileMode? mode = null)
    {
        using AtomicFile draft = Draft(path, content, mode);
        draft.Commit();
    }

    /// <summary>Puts the content on the disk beside the file. Without <see cref="Commit"/> it is thrown away.</summary>
    /// <param name="mode">By default that of the file it replaces. Root keeps its owner too.</param>
    public static AtomicFile Draft(string path, ReadOnlySpan<byte> content, UnixFileMode? mode = null)
    {
        var file = new AtomicFile(path);
        try
        {
            file.WriteDraft(content, mode);
            return file;
        }
        catch (IOException)
        {
            // On a full card half a draft would stay, and take the last of the space.
            if (File.Exists(file._draft)) file.Dispose();
            throw;
        }
    }

    /// <summary>Puts a file that is whole on the disk in place of another.</summary>
    public static void Replace(string draft, string path)
    {
        if (OperatingSystem.IsLinux()) Folders.Replace(draft, path);
        else File.Move(draft, path, overwrite: true);
    }

    public void Commit() => Replace(_draft, _path);

    public void Dispose() => File.Delete(_draft);

    private void WriteDraft(ReadOnlySpan<byte> content, UnixFileMode? mode)
    {
        // One left by a crash is removed, not opened: in a shared folder it could be a link to somewhere else.
        File.Delete(_draft);
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (!OperatingSystem.IsWindows())
        {
            if (mode is null && File.Exists(_path)) mode = File.GetUnixFileMode(_path);
            options.UnixCreateMode = mode;
        }

        using var stream = new FileStream(_draft, options);
        if (Environment.IsPrivilegedProcess) FileOwner.Of(_path)?.Give(stream.SafeFileHandle);
        if (!OperatingSystem.IsWindows() && mode is { } exact) File.SetUnixFileMode(stream.SafeFileHandle, exact);
        stream.Write(content);
        stream.Flush(flushToDisk: true);
    }
}
