using PixelBridge.Hardware;

namespace PixelBridge.Reloading;

/// <summary>What to tell someone whose file could not be written.</summary>
internal static class WriteFailure
{
    public static bool Is(Exception e) => e is IOException or UnauthorizedAccessException;

    /// <summary>The cause in brackets, then the remedy.</summary>
    /// <param name="remedy">For when the folder is at fault, and not the card or disk.</param>
    public static string Explain(Exception e, string remedy) => WriteFaults.Of(e) switch
    {
        WriteFault.Full =>
            "(there is no space left on the card or disk); free some, as with 'sudo journalctl --vacuum-size=20M'",
        WriteFault.ReadOnly => "(the file system is read-only there); if it should not be, the card may be failing",
        _ => $"({e.Message.TrimEnd('.')}); {remedy}",
    };
}
