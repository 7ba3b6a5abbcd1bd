namespace PixelBridge.Patching;

public static class Limits
{
    public const int FileBytes = 1024 * 1024;

    internal const int Nesting = 16;
    internal const int OutputsPerNode = 64;
    internal const int PixelsPerOutput = 8192;
    internal const int UniversesPerNode = 1024;
    internal const int Nodes = 1024;
    internal const int NameLength = 100;
    internal const int PathLength = 1000;

    // One for each level of show_channel.
    internal const int Shows = 255;

    // These bound the time and memory that a dense file takes.
    internal const int Values = 150_000;
    internal const int Segments = 10_000;
    internal const int Columns = 256;
}
