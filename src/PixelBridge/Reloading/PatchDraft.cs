using PixelBridge.Hardware;
using PixelBridge.Patching;

namespace PixelBridge.Reloading;

/// <summary>A patch and its sheet, written beside their places and thrown away unless they are committed.</summary>
internal sealed class PatchDraft : IDisposable
{
    private readonly List<AtomicFile> _drafts = [];

    /// <summary>A file that already has this content is left alone.</summary>
    public PatchDraft(PatchFiles files)
    {
        try
        {
            // The sheet first, so that a power cut between the two never leaves a patch whose sheet is missing.
            foreach (PatchFile file in new[] { files.Sheet, files.Patch }.OfType<PatchFile>())
            {
                if (file.IsSameAs(PatchFiles.TryRead(file.Name))) continue;
                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file.Name))!);
                _drafts.Add(AtomicFile.Draft(file.Name, file.Content));
            }
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            Dispose();
            throw;
        }
    }

    public void Commit()
    {
        foreach (AtomicFile draft in _drafts) draft.Commit();
    }

    public void Dispose()
    {
        foreach (AtomicFile draft in _drafts) draft.Dispose();
    }
}
