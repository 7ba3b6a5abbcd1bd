namespace PixelBridge.Setup.Verifying.Captures;

/// <summary>Opens a capture, and tells its format by what is in it.</summary>
internal static class CaptureFile
{
    /// <summary>Packed or unpacked. That is 20 seconds of eight channels at 100 MHz.</summary>
    public const long MostBytes = 2L << 30;

    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new CaptureException("there is no such file", "check its name");
        }
        catch (Exception e) when (e is UnauthorizedAccessException or IOException)
        {
            throw Directory.Exists(path)
                ? new CaptureException("it is a folder", "name the file in it, such as digital.csv")
                : new CaptureException($"user {Environment.UserName} cannot open it", "check its name and its owner");
        }
    }

    public static void Read(Stream file, Capture capture)
    {
        if (!file.CanSeek) throw new CaptureException("it is a pipe or a device", "save the capture as a file");
        if (file.Length == 0) throw new CaptureException("it is empty", CaptureException.SaveAgain);
        if (file.Length > MostBytes) throw new CaptureException("it is over 2 GB", CaptureException.CaptureLess);
        try
        {
            Span<byte> start = stackalloc byte[8];
            file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            file.Position = 0;
            if (start.SequenceEqual("<SALEAE>"u8))
                throw new CaptureException("it is Saleae's binary export", "export the raw data as CSV");
            if (start.StartsWith("PK\x03\x04"u8)) SigrokReader.Read(file, capture);
            else ReadText(file, capture);
        }
        catch (IOException e)
        {
            throw new CaptureException($"it cannot be read ({e.Message.TrimEnd('.')})", CaptureException.SaveAgain);
        }
    }

    private static void ReadText(Stream file, Capture capture)
    {
        using var text = new StreamReader(file, leaveOpen: true);
        var lines = new TextLines(text);
        while (lines.MoveNext())
        {
            // sigrok-cli prints this before its output when it converts a file.
            const string Meta = "META samplerate:";
            if (!lines.Current.StartsWith(Meta)) break;
            capture.SetRate(lines.Current[Meta.Length..].ToString());
        }
        if (lines.Current.StartsWith('$')) new VcdReader(lines, capture).Read();
        else new CsvReader(lines, capture).Read();
    }
}
