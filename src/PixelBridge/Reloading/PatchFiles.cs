using PixelBridge.Patching;

namespace PixelBridge.Reloading;

/// <summary>A patch and its sheet. One that is missing or unreadable is null.</summary>
internal readonly record struct PatchFiles(PatchFile? Patch, PatchFile? Sheet)
{
    /// <summary>Differs after any edit to either file.</summary>
    public string Version => Fingerprint.Of(Patch?.Content) + (Sheet is null ? "" : Fingerprint.Of(Sheet.Content));

    public static PatchFiles Of(PatchResult result) => new(result.File, result.Sheet);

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

    /// <summary>Checks and compiles them as they are here, whatever is on the disk.</summary>
    public PatchResult Load(Target target)
    {
        PatchFile? sheet = Sheet;
        PatchFile SheetAt(string path) => sheet is null ? throw new IOException("it was not stored") : sheet with
        {
            Name = path,
        };
        return PatchLoader.Load(Patch!, target, SheetAt);
    }

    private static bool AreSame(PatchFile? a, PatchFile? b) => a?.IsSameAs(b) ?? b is null;
}
