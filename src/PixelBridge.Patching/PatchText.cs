using System.Text;
using System.Text.Unicode;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching;

public static class PatchText
{
    /// <summary>For an editor: a UTF-8 file exactly as it is, and any other decoded as the loader would.</summary>
    public static string Of(PatchFile file)
    {
        bool isUtf8 = Utf8.IsValid(file.Content) && !file.Content.Contains((byte)0);
        if (!isUtf8 && TextDecoder.Read(file, new ProblemList()) is { } decoded) return decoded;
        return Encoding.UTF8.GetString(file.Content);
    }
}
