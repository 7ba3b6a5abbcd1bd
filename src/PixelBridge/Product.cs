namespace PixelBridge;

internal static class Product
{
    public static Version Version { get; } =
        typeof(Product).Assembly.GetName().Version is { } full ? new(full.Major, full.Minor, full.Build) : new();
}
