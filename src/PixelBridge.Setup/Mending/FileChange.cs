using System.Text;
using PixelBridge.Hardware;

namespace PixelBridge.Setup.Mending;

/// <summary>One whole replacement of a boot file. Texts have one character for each byte.</summary>
/// <param name="Before">Null where there is no file.</param>
/// <param name="After">Null for no file.</param>
internal sealed record FileChange(string Path, string? Before, string? After)
{
    public FileChange Reversed => new(Path, After, Before);

    public static string? Read(SystemFiles system, string path) =>
        File.Exists(system.PathOf(path)) ? Encoding.Latin1.GetString(File.ReadAllBytes(system.PathOf(path))) : null;

    /// <exception cref="ChangeException">The file is as it was.</exception>
    public void Make(SystemFiles system)
    {
        try
        {
            if (Read(system, Path) != Before)
                throw new ChangeException($"{Path} has just been changed by something else; try again.");
            if (After is null) File.Delete(system.PathOf(Path));
            else AtomicFile.Write(system.PathOf(Path), Encoding.Latin1.GetBytes(After));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new ChangeException($"{Path} cannot be written: {Explain(e, system.BootFolder)}.");
        }
    }

    private static string Explain(Exception e, string folder) => WriteFaults.Of(e) switch
    {
        WriteFault.Denied => "permission is denied; run this with sudo",
        WriteFault.Full => $"the boot partition is full; delete what you do not need from {folder}",
        WriteFault.ReadOnly => $"the boot partition is read-only; run 'sudo mount -o remount,rw {folder}'",
        _ => $"{e.Message.TrimEnd('.')}; the card may be failing",
    };
}
