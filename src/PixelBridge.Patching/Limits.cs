namespace PixelBridge.Patching;

public static class Limits
{
    public const int FileBytes = 1024 * 1024;

    internal const int Nesting = 16, OutputsPerNode = 64, PixelsPerOutput = 8192, UniversesPerNode = 1024, Nodes = 1024, NameLength = 100;

    // An ordinary file of FileBytes stays under these. They bound the time and memory that a dense one takes.
    internal const int Values = 250_000, Segments = 20_000, Columns = 256;
}
