namespace PixelBridge.Patching.Export;

/// <param name="Name">Without a folder, and valid on any file system.</param>
public sealed record ExportedFile(string Name, byte[] Content);

/// <param name="Files">None if the patch cannot be exported; a note then says why.</param>
/// <param name="Fixtures">What to patch on the console, for a format that has fixtures.</param>
/// <param name="Notes">What the format cannot carry.</param>
public sealed record ExportResult(
    IReadOnlyList<ExportedFile> Files, IReadOnlyList<DeskFixture> Fixtures, IReadOnlyList<string> Notes);
