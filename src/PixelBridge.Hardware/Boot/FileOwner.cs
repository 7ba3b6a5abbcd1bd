using System.Runtime.InteropServices;

namespace PixelBridge.Hardware.Boot;

/// <summary>Who may open a file, found without opening it. .NET gives a file's mode but not its owner.</summary>
public sealed partial record FileOwner(uint User, uint Group, UnixFileMode Mode)
{
    // struct statx, which unlike struct stat is the same on every architecture.
    private const int Size = 256;
    private const int UserAt = 20;
    private const int GroupAt = 24;
    private const int ModeAt = 28;
    private const int CurrentFolder = -100;
    private const int WantModeAndOwners = 0x1A;
    private const int PermissionBits = 0x1FF;

    /// <summary>Null where there is no such file. Links are followed.</summary>
    public static FileOwner? Of(string path)
    {
        Span<byte> status = stackalloc byte[Size];
        if (!OperatingSystem.IsLinux() || Status(CurrentFolder, path, 0, WantModeAndOwners, status) != 0) return null;
        var mode = (UnixFileMode)(BitConverter.ToUInt16(status[ModeAt..]) & PermissionBits);
        return new FileOwner(BitConverter.ToUInt32(status[UserAt..]), BitConverter.ToUInt32(status[GroupAt..]), mode);
    }

    /// <summary>Gives an open file to this user and group, where its file system has owners.</summary>
    internal void Give(SafeHandle file) => _ = ChangeOwner((int)file.DangerousGetHandle(), User, Group);

    [LibraryImport("libc", EntryPoint = "fchown")]
    private static partial int ChangeOwner(int descriptor, uint user, uint group);

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Status(int folder, string path, int flags, uint mask, Span<byte> status);
}
