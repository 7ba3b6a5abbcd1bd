using System.Net;
using PixelBridge.Hardware;
using PixelBridge.Network;
using PixelBridge.Patching;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Reloading;

/// <summary>What the command line decides, as against the patch.</summary>
internal sealed record NodeOptions(string PatchPath, StateFolder State)
{
    public string Host { get; init; } = Environment.MachineName;

    /// <summary>Overrides <c>input.interface</c>.</summary>
    public string? Interface { get; init; }

    /// <summary>Whether <see cref="Web"/> overrides <c>web.listen</c>.</summary>
    public bool OverridesWeb { get; init; }

    /// <summary>Null for off.</summary>
    public IPEndPoint? Web { get; init; }

    /// <summary>With no patch that can run, the daemon waits for one and serves the page meanwhile.</summary>
    public bool Stays { get; init; }

    public Reception Reception { get; init; }

    public bool Virtual { get; init; }

    public SystemFiles System { get; init; } = SystemFiles.Local;

    public Func<DriverKind, IStripDriver> CreateDriver { get; init; } = Drivers.Create;

    public Func<IPoller> CreatePoller { get; init; } = () =>
        OperatingSystem.IsLinux() && Environment.Is64BitProcess ? new LinuxPoller() : new PortablePoller();

    /// <summary>The bytes in use and the bytes that may be written, on the card or disk that has a folder.</summary>
    public Func<string, (long Used, long Free)> MeasureDisk { get; init; } = folder =>
    {
        var disk = new DriveInfo(folder);
        return (disk.TotalSize - disk.TotalFreeSpace, disk.AvailableFreeSpace);
    };

    public Target Target => new(System.Board, Host);
}
