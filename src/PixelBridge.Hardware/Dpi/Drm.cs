using System.Runtime.InteropServices;

namespace PixelBridge.Hardware.Dpi;

/// <summary>
/// The kernel's mode-setting interface. Members are named as in drm.h and drm_mode.h, which a test holds them against.
/// </summary>
internal static class Drm
{
    public const uint IoctlModeGetresources = 0xC04064A0;
    public const uint IoctlModeSetcrtc = 0xC06864A2;
    public const uint IoctlModeGetencoder = 0xC01464A6;
    public const uint IoctlModeGetconnector = 0xC05064A7;
    public const uint IoctlModeRmfb = 0xC00464AF;
    public const uint IoctlModePageFlip = 0xC01864B0;
    public const uint IoctlModeCreateDumb = 0xC02064B2;
    public const uint IoctlModeMapDumb = 0xC01064B3;
    public const uint IoctlModeDestroyDumb = 0xC00464B4;
    public const uint IoctlModeAddfb2 = 0xC06864B8;
    public const uint ModeConnectorDpi = 17;
    public const uint FormatXrgb8888 = 0x34325258;
    public const uint ModePageFlipEvent = 1;
    public const uint EventFlipComplete = 2;

    [StructLayout(LayoutKind.Explicit, Size = 64)]
    public struct ModeCardRes
    {
        [FieldOffset(8)] public ulong CrtcIdPtr;
        [FieldOffset(16)] public ulong ConnectorIdPtr;
        [FieldOffset(36)] public uint CountCrtcs;
        [FieldOffset(40)] public uint CountConnectors;
    }

    [StructLayout(LayoutKind.Explicit, Size = 80)]
    public struct ModeGetConnector
    {
        [FieldOffset(0)] public ulong EncodersPtr;
        [FieldOffset(8)] public ulong ModesPtr;
        [FieldOffset(32)] public uint CountModes;
        [FieldOffset(40)] public uint CountEncoders;
        [FieldOffset(48)] public uint ConnectorId;
        [FieldOffset(52)] public uint ConnectorType;
        [FieldOffset(60)] public uint Connection;
    }

    [StructLayout(LayoutKind.Explicit, Size = 20)]
    public struct ModeGetEncoder
    {
        [FieldOffset(0)] public uint EncoderId;
        [FieldOffset(8)] public uint CrtcId;
        [FieldOffset(12)] public uint PossibleCrtcs;
    }

    [StructLayout(LayoutKind.Explicit, Size = 68)]
    public struct ModeModeinfo
    {
        [FieldOffset(0)] public uint Clock;
        [FieldOffset(4)] public ushort Hdisplay;
        [FieldOffset(6)] public ushort HsyncStart;
        [FieldOffset(8)] public ushort HsyncEnd;
        [FieldOffset(10)] public ushort Htotal;
        [FieldOffset(14)] public ushort Vdisplay;
        [FieldOffset(16)] public ushort VsyncStart;
        [FieldOffset(18)] public ushort VsyncEnd;
        [FieldOffset(20)] public ushort Vtotal;
    }

    [StructLayout(LayoutKind.Explicit, Size = 104)]
    public struct ModeCrtc
    {
        [FieldOffset(0)] public ulong SetConnectorsPtr;
        [FieldOffset(8)] public uint CountConnectors;
        [FieldOffset(12)] public uint CrtcId;
        [FieldOffset(16)] public uint FbId;
        [FieldOffset(32)] public uint ModeValid;
        [FieldOffset(36)] public ModeModeinfo Mode;
    }

    [StructLayout(LayoutKind.Explicit, Size = 32)]
    public struct ModeCreateDumb
    {
        [FieldOffset(0)] public uint Height;
        [FieldOffset(4)] public uint Width;
        [FieldOffset(8)] public uint Bpp;
        [FieldOffset(16)] public uint Handle;
        [FieldOffset(20)] public uint Pitch;
        [FieldOffset(24)] public ulong Size;
    }

    [StructLayout(LayoutKind.Explicit, Size = 16)]
    public struct ModeMapDumb
    {
        [FieldOffset(0)] public uint Handle;
        [FieldOffset(8)] public ulong Offset;
    }

    /// <summary>Of the arrays of four planes, only the first is used.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 104)]
    public struct ModeFbCmd2
    {
        [FieldOffset(0)] public uint FbId;
        [FieldOffset(4)] public uint Width;
        [FieldOffset(8)] public uint Height;
        [FieldOffset(12)] public uint PixelFormat;
        [FieldOffset(20)] public uint Handles;
        [FieldOffset(36)] public uint Pitches;
    }

    [StructLayout(LayoutKind.Explicit, Size = 24)]
    public struct ModeCrtcPageFlip
    {
        [FieldOffset(0)] public uint CrtcId;
        [FieldOffset(4)] public uint FbId;
        [FieldOffset(8)] public uint Flags;
    }

    [StructLayout(LayoutKind.Explicit, Size = 32)]
    public struct EventVblank
    {
        /// <summary>The first member of the header is the event's type.</summary>
        [FieldOffset(0)] public uint Base;
    }
}
