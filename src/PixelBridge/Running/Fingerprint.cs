namespace PixelBridge.Running;

internal static class Fingerprint
{
    /// <summary>FNV-1a: it has only to tell edits apart, and .NET's own hashes would load OpenSSL into the daemon.</summary>
    public static string Of(byte[]? content) =>
        $"{(content ?? []).Aggregate(0xCBF29CE484222325, (hash, next) => (hash ^ next) * 0x100000001B3):x16}";
}
