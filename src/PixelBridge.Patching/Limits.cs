namespace PixelBridge.Patching;

public static class Limits
{
    public const int FileBytes = 1024 * 1024;

    internal const int Nesting = 16, OutputsPerNode = 64, PixelsPerOutput = 8192, UniversesPerNode = 1024, Nodes = 1024, NameLength = 100;

    // These bound the time and memory that a dense file takes.
    internal const int Values = 150_000, Segments = 10_000, Columns = 256;
}
