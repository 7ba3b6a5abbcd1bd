namespace PixelBridge.Reloading;

/// <summary>What to tell someone whose file could not be written.</summary>
internal static class WriteFailure
{
    // On Linux and macOS an IOException carries the error number.
    private const int NoSpace = 28;
    private const int ReadOnly = 30;
    private const int OverQuota = 122;
    private const int NoSpaceOnWindows = unchecked((int)0x80070070);

    public static bool Is(Exception e) => e is IOException or UnauthorizedAccessException;

    /// <summary>The cause in brackets, then the remedy.</summary>
    /// <param name="remedy">For when the folder is at fault, and not the card or disk.</param>
    public static string Explain(Exception e, string remedy) => e.HResult switch
    {
        NoSpace or OverQuota or NoSpaceOnWindows =>
            "(there is no space left on the card or disk); free some, as with 'sudo journalctl --vacuum-size=20M'",
        ReadOnly => "(the file system is read-only there); if it should not be, the card may be failing",
        _ => $"({e.Message.TrimEnd('.')}); {remedy}",
    };
}
