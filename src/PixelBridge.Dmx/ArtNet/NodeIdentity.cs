using System.Net;
using PixelBridge.Dmx.Merging;

namespace PixelBridge.Dmx.ArtNet;

/// <summary>The node as one controller should see it.</summary>
/// <param name="Address">That of the interface that was asked, as is the MAC.</param>
public sealed record NodeIdentity(
    string Name, Version Firmware, IPAddress Address, IReadOnlyList<byte> Mac, bool HasWebPage)
{
    internal bool IsLocating { get; init; }

    internal bool UsesDhcp { get; init; }

    internal NodeReport Report { get; init; } = NodeReport.Running;
}

/// <summary>Art-Net's own numbers.</summary>
internal enum ReportCode { PowerOk = 0x01, DmxError = 0x08, ConfigurationError = 0x0C }

/// <summary>The line that a console shows beside the node.</summary>
internal sealed record NodeReport(ReportCode Code, string Text)
{
    public static NodeReport Running { get; } = new(ReportCode.PowerOk, "PixelBridge is running");
}

/// <summary>What a port does when its signal is lost, by Art-Net's own numbers.</summary>
internal enum FailSafe { Hold, Zero, Full, Scene }

/// <summary>A universe, and the outputs that it feeds.</summary>
internal sealed record PortState(IReadOnlyList<SourceStatus> Sources)
{
    public bool IsFailing { get; init; }

    public FailSafe FailSafe { get; init; }

    /// <summary>Frames a second. Art-Net reads anything up to 44 as 44.</summary>
    public int RefreshRate { get; init; }
}

/// <param name="Universes">In ascending order.</param>
internal sealed record NodePorts(InputSettings Settings, int[] Universes, Func<int, PortState> StateOf);
