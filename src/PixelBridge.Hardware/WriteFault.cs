namespace PixelBridge.Hardware;

internal enum WriteFault { Other, Denied, Full, ReadOnly }

/// <summary>Tells why a file could not be written.</summary>
internal static class WriteFaults
{
    // On Linux and macOS an IOException carries the error number.
    private const int NoSpace = 28;
    private const int ReadOnly = 30;
    private const int OverQuota = 122;
    private const int NoSpaceOnWindows = unchecked((int)0x80070070);

    public static WriteFault Of(Exception e) => e switch
    {
        UnauthorizedAccessException => WriteFault.Denied,
        { HResult: NoSpace or OverQuota or NoSpaceOnWindows } => WriteFault.Full,
        { HResult: ReadOnly } => WriteFault.ReadOnly,
        _ => WriteFault.Other,
    };
}
