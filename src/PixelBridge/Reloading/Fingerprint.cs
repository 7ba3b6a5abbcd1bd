namespace PixelBridge.Reloading;

internal static class Fingerprint
{
    /// <summary>FNV-1a: it has only to tell edits apart, and .NET's own hashes would load OpenSSL.</summary>
    public static string Of(byte[]? content)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (byte next in content ?? []) hash = (hash ^ next) * 0x100000001B3;
        return $"{hash:x16}";
    }
}
