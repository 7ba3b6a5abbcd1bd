using PixelBridge.Patching;

namespace PixelBridge.Reloading;

/// <summary>The patch and its sheet on the disk. Any thread may use it.</summary>
internal sealed class PatchStore(NodeOptions options)
{
    private volatile NamedSheet _named = new(null, null);

    /// <summary>As they stand. The patch is parsed, to learn its sheet, only when it has changed.</summary>
    public PatchFiles Read()
    {
        if (PatchFiles.TryRead(options.PatchPath) is not { } patch) return default;
        NamedSheet named = _named;
        if (!patch.IsSameAs(named.Patch))
        {
            named = new NamedSheet(patch, PatchLoader.SheetPathOf(patch));
            _named = named;
        }
        return new PatchFiles(patch, PatchFiles.TryRead(named.Path));
    }

    public PatchResult Load() => PatchLoader.Load(options.PatchPath, options.Target);

    /// <summary>Checks a changed patch. A sheet that is not given, or that it no longer names, is read.</summary>
    public PatchResult Load(PatchFile patch, PatchFile? sheet) =>
        PatchLoader.Load(patch, options.Target, path => path == sheet?.Name ? sheet : PatchFile.Read(path));

    /// <exception cref="SetupException">It would write a sheet somewhere that is not the patch's to write.</exception>
    public PatchDraft Draft(PatchFiles files)
    {
        if (files.Sheet is { } sheet && !MayWrite(sheet))
        {
            throw new SetupException(
                $"The sheet {sheet.Name} is outside the patch's folder; put it there yourself, or name another.");
        }
        return new PatchDraft(files);
    }

    // The path comes from a patch that was sent over the network.
    private bool MayWrite(PatchFile sheet)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(options.PatchPath))!;
        string within = Path.GetRelativePath(folder, Path.GetFullPath(sheet.Name));
        bool isInside = !Path.IsPathRooted(within) && within.Split(Path.DirectorySeparatorChar)[0] != "..";
        return isInside || sheet.Name == Read().Sheet?.Name || sheet.IsSameAs(PatchFiles.TryRead(sheet.Name));
    }

    private sealed record NamedSheet(PatchFile? Patch, string? Path);
}
