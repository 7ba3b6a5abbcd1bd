using PixelBridge.Patching;

namespace PixelBridge.Reloading;

/// <summary>A patch and its sheet as they stood on the disk. One that is missing or unreadable is null.</summary>
internal readonly record struct PatchFiles(PatchFile? Patch, PatchFile? Sheet)
{
    public static PatchFile? TryRead(string? path)
    {
        try
        {
            return path is not null && File.Exists(path) ? PatchFile.Read(path) : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    public bool IsSameAs(PatchFiles other) => AreSame(Patch, other.Patch) && AreSame(Sheet, other.Sheet);

    private static bool AreSame(PatchFile? a, PatchFile? b) => a?.IsSameAs(b) ?? b is null;
}
