namespace PixelBridge.Patching.Reading;

/// <summary>A ':' that opens an indented block, for which the YAML parser gives no key at all.</summary>
internal static class KeylessValue
{
    public const string Cause = "a ':' has no key before it";
    public const string Remedy = "type the key, or remove the line";

    public static bool IsAmong(int keysAndValues) => keysAndValues % 2 == 1;
}
