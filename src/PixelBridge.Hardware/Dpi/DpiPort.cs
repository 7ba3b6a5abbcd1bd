using System.Runtime.InteropServices;
using PixelBridge.Hardware.Linux;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware.Dpi;

/// <summary>The connector that the strips are on, and the CRTC that scans a picture out to it.</summary>
internal sealed unsafe class DpiPort(DeviceFile card, uint connectorId, uint crtcId)
{
    private const uint Connected = 1;

    // The kernel's own limit for CRTCs, encoders and connectors, each of which has a bit in a mask.
    private const int MostObjects = 32;

    public DeviceFile Card => card;

    /// <summary>Opens the named card, or else the one with a DPI connector.</summary>
    public static DpiPort Open(IKernel kernel, SystemFiles system, DevicePlan plan)
    {
        string path = CardOf(system, plan);
        int descriptor = kernel.Open(path);
        if (descriptor == -Errno.NoSuchFile) throw Missing(path, system, plan);
        if (descriptor < 0) throw new DeviceException(DeviceFile.WhyNotOpen(path, descriptor, "video"));

        var card = new DeviceFile(kernel, descriptor, path);
        try
        {
            return Connect(card, DpiAdvice.BootLines(system, plan));
        }
        catch (DeviceException)
        {
            card.Dispose();
            throw;
        }
    }

    public static string CardOf(SystemFiles system, DevicePlan plan) =>
        plan.Path ?? FindCard(system) ?? throw DeviceException.AboutBootLines(
            $"The display port for the dpi driver is switched off; {DpiAdvice.BootLines(system, plan)} " +
            "Away from a Pi, add --virtual.");

    public static DeviceException Missing(string path, SystemFiles system, DevicePlan plan) =>
        new($"{path} does not exist; leave device out to have the card found, and {DpiAdvice.BootLines(system, plan)}");

    public int SetMode(int lines, DpiBuffer buffer)
    {
        const ushort Width = DpiWaveform.Width;
        const ushort Total = Width + DpiWaveform.BlankPixels;
        uint connector = connectorId;
        var request = new Drm.ModeCrtc
        {
            SetConnectorsPtr = (ulong)&connector,
            CountConnectors = 1,
            CrtcId = crtcId,
            FbId = buffer.Id,
            ModeValid = 1,
            Mode = new Drm.ModeModeinfo
            {
                Clock = DpiWaveform.ClockKilohertz,
                Hdisplay = Width,
                HsyncStart = Width,
                HsyncEnd = Total,
                Htotal = Total,
                Vdisplay = (ushort)lines,
                VsyncStart = (ushort)(lines + 1),
                VsyncEnd = (ushort)(lines + 2),
                Vtotal = (ushort)(lines + DpiWaveform.BlankLines),
            },
        };
        return card.Call(Drm.IoctlModeSetcrtc, ref request);
    }

    /// <summary>Returns at the vsync from which this buffer is shown, when the one before it is free.</summary>
    public int Flip(DpiBuffer buffer, TimeSpan timeout)
    {
        var request = new Drm.ModeCrtcPageFlip { CrtcId = crtcId, FbId = buffer.Id, Flags = Drm.ModePageFlipEvent };
        int result = card.Call(Drm.IoctlModePageFlip, ref request);
        if (result < 0) return result;

        Drm.EventVblank done = default;
        Span<byte> bytes = MemoryMarshal.AsBytes(new Span<Drm.EventVblank>(ref done));
        while (true)
        {
            result = card.Kernel.Read(card.Descriptor, bytes, timeout);
            if (result == -Errno.Interrupted) continue;
            if (result == 0) return -Errno.TimedOut;
            if (result < 0 || done.Base == Drm.EventFlipComplete) return result;
        }
    }

    /// <summary>A card's number depends on the order in which the kernel's drivers started.</summary>
    public static string? FindCard(SystemFiles system)
    {
        var folder = new DirectoryInfo(system.PathOf("/sys/class/drm"));
        if (!folder.Exists) return null;
        string? connector = folder.EnumerateFileSystemInfos("card*-DPI-*").Min(entry => entry.Name);
        return connector is null ? null : $"/dev/dri/{connector.Split('-')[0]}";
    }

    private static DpiPort Connect(DeviceFile card, string bootRemedy)
    {
        uint* crtcs = stackalloc uint[MostObjects];
        uint* ids = stackalloc uint[MostObjects];
        var resources = new Drm.ModeCardRes
        {
            CrtcIdPtr = (ulong)crtcs,
            CountCrtcs = MostObjects,
            ConnectorIdPtr = (ulong)ids,
            CountConnectors = MostObjects,
        };
        int result = card.Call(Drm.IoctlModeGetresources, ref resources);
        if (result < 0)
        {
            throw new DeviceException(
                $"{card.Path} does not answer as a display card ({Errno.Describe(result)}); " +
                "leave device out to have the card found.");
        }

        Connector[] connectors = [.. Listed(ids, resources.CountConnectors).Select(id => Describe(card, id))];
        Connector connector = connectors.FirstOrDefault(each => each.IsDpi)
            ?? connectors.FirstOrDefault(each => each.IsConnected)
            ?? throw new DeviceException($"{card.Path} has no DPI connector and no screen; {bootRemedy}");

        // An overlay with other timings was meant for a real screen, and may put the colours on other pins.
        if (connector.IsDpi && connector.Modes is [var mode, ..] && !connector.Modes.Any(IsForStrips))
        {
            throw DeviceException.AboutBootLines(
                $"{card.Path} is set up for a screen {mode.Hdisplay} pixels wide ({mode.Htotal} in all) " +
                $"at {mode.Clock} kHz, not for strips; remove that overlay, {bootRemedy}");
        }

        uint crtc = CrtcFor(card, connector, Listed(crtcs, resources.CountCrtcs));
        if (crtc == 0) throw new DeviceException($"{card.Path} has nothing that can drive its connector; {bootRemedy}");
        return new DpiPort(card, connector.Id, crtc);
    }

    private static Connector Describe(DeviceFile card, uint id)
    {
        // Asking for no modes makes the kernel probe the connector and count them.
        var counts = new Drm.ModeGetConnector { ConnectorId = id };
        card.Require(card.Call(Drm.IoctlModeGetconnector, ref counts), "describe a connector");

        var encoders = new uint[counts.CountEncoders];
        var modes = new Drm.ModeModeinfo[counts.CountModes];
        fixed (void* encodersAt = encoders)
        fixed (void* modesAt = modes)
        {
            var lists = new Drm.ModeGetConnector
            {
                ConnectorId = id,
                EncodersPtr = (ulong)encodersAt,
                CountEncoders = counts.CountEncoders,
                ModesPtr = (ulong)modesAt,
                CountModes = counts.CountModes,
            };
            card.Require(card.Call(Drm.IoctlModeGetconnector, ref lists), "describe a connector");
        }
        return new Connector(
            Id: id,
            IsDpi: counts.ConnectorType == Drm.ModeConnectorDpi,
            IsConnected: counts.Connection == Connected,
            Encoders: encoders,
            Modes: modes);
    }

    private static uint CrtcFor(DeviceFile card, Connector connector, uint[] crtcs)
    {
        foreach (uint id in connector.Encoders)
        {
            var encoder = new Drm.ModeGetEncoder { EncoderId = id };
            card.Require(card.Call(Drm.IoctlModeGetencoder, ref encoder), "describe an encoder");
            if (encoder.CrtcId != 0) return encoder.CrtcId;
            uint possible = encoder.PossibleCrtcs;
            uint crtc = crtcs.Where((_, index) => (possible >> index & 1) != 0).FirstOrDefault();
            if (crtc != 0) return crtc;
        }
        return 0;
    }

    private static bool IsForStrips(Drm.ModeModeinfo mode) =>
        mode.Clock == DpiWaveform.ClockKilohertz &&
        mode.Hdisplay == DpiWaveform.Width &&
        mode.Htotal == DpiWaveform.Width + DpiWaveform.BlankPixels;

    private static uint[] Listed(uint* ids, uint count) =>
        new Span<uint>(ids, (int)Math.Min(count, MostObjects)).ToArray();

    private sealed record Connector(uint Id, bool IsDpi, bool IsConnected, uint[] Encoders, Drm.ModeModeinfo[] Modes);
}
