using System.Runtime.InteropServices;

namespace PixelBridge.Tests.Hardware.Dpi;

/// <summary>
/// /dev/dri/card1, with a dead connector, a connected HDMI one and a DPI one. It scans each picture out once, as it
/// goes live, with the timing given to SETCRTC. Its lines are padded and its memory starts dirty.
/// </summary>
internal sealed class FakeDrm : FakeKernel
{
    public const uint GetResources = 0xC04064A0;
    public const uint SetCrtc = 0xC06864A2;
    public const uint CreateDumb = 0xC02064B2;
    public const uint MapDumb = 0xC01064B3;
    public const uint PageFlip = 0xC01864B0;

    // Connector 30 + n has encoder 40 + n, which only CRTC 50 + n can feed. Buffer n has handle n and framebuffer 100 +
    // n.
    public const uint Hdmi = 31;
    public const uint Dpi = 32;
    private const int Padding = 64;

    private readonly Dictionary<uint, Picture> _pictures = [];
    private Picture? _live;
    private Picture? _pending;
    private uint _handles;
    private uint _crtc;
    private int _width;
    private int _totalWidth;
    private int _totalLines;
    private int _liveHash;
    private double _tick;
    private TimeSpan _vsync;

    public FakeDrm() : base("/dev/dri/card1")
    {
        Files.Write("sys/class/drm/card0-HDMI-A-1/status", "");
        Files.Write("sys/class/drm/card1-DPI-1/status", "");
    }

    public bool HasDpi { get; set; } = true;

    public bool HasScreen { get; set; } = true;

    public (uint Kilohertz, ushort Width, ushort TotalWidth) OverlayMode { get; set; } = (38_400, 1920, 1921);

    public bool IsMaster { get; set; } = true;

    public bool LosesEvents { get; set; }

    public int MostLines { get; set; } = 2048;

    public uint Connector { get; private set; }

    public int Lines { get; private set; }

    public int ModeSets { get; private set; }

    public int Mapped { get; private set; }

    public int Buffers => _pictures.Count;

    /// <summary>A picture was changed while it was being scanned out.</summary>
    public bool Torn { get; private set; }

    public TimeSpan NextVsync => _vsync + Refresh * (Math.Floor((Now - _vsync) / Refresh) + 1);

    private TimeSpan Refresh => TimeSpan.FromMicroseconds(_totalWidth * _totalLines * _tick / 1000);

    public override int Read(int descriptor, Span<byte> buffer, TimeSpan timeout)
    {
        if (IsInterrupted()) return -EINTR;
        if (_pending is null || LosesEvents)
        {
            Now += timeout;
            return -ETIMEDOUT;
        }
        _vsync = NextVsync;
        Now = _vsync;
        Show(_pending);
        _pending = null;
        Put(buffer[..32], 0, 2);
        Put(buffer, 4, 32);
        return 32;
    }

    public override int Map(int descriptor, long offset, int length, out nint address)
    {
        uint[] pixels = _pictures[(uint)(offset >> 32)].Pixels;
        address = Marshal.UnsafeAddrOfPinnedArrayElement(pixels, 0);
        Mapped++;
        return length <= pixels.Length * 4 ? 0 : -EINVAL;
    }

    public override void Unmap(nint address, int length) => Mapped--;

    protected override void Release() => Stop();

    protected override int Handle(uint request, Span<byte> argument)
    {
        switch (request)
        {
            case GetResources:
                Fill(argument, 8, 36, [50, 51, 52]);
                Fill(argument, 16, 40, HasDpi ? [30, Hdmi, Dpi] : [30, Hdmi]);
                return 0;
            case 0xC05064A7:
                DescribeConnector(argument, U32(argument, 48));
                return 0;
            case 0xC01464A6:
                Put(argument, 12, 1u << (int)(U32(argument, 0) - 40));
                return 0;
            case CreateDumb when U32(argument, 8) == 32:
                var picture = new Picture((int)U32(argument, 4), (int)U32(argument, 0));
                _handles++;
                _pictures[_handles] = picture;
                Put(argument, 16, _handles);
                Put(argument, 20, (uint)picture.Stride * 4);
                Put(argument, 24, (uint)picture.Pixels.Length * 4);
                return 0;
            case 0xC06864B8 when DescribesItsPicture(argument):
                Put(argument, 0, 100 + U32(argument, 20));
                return 0;
            case MapDumb:
                Put(argument, 12, U32(argument, 0));
                return 0;
            case 0xC00464AF:
                if (_pictures[U32(argument, 0) - 100] == _live) Stop();
                return 0;
            case 0xC00464B4:
                return _pictures.Remove(U32(argument, 0)) ? 0 : -EINVAL;
            case SetCrtc or PageFlip when !IsMaster:
                return -EACCES;
            case SetCrtc when U32(argument, 8) == 1 && U32(argument, 32) == 1:
                uint connector = U32(Pointed(argument, 0, 4), 0);
                return SetMode(connector, U32(argument, 12), _pictures[U32(argument, 16) - 100], argument[36..]);
            case PageFlip when U32(argument, 0) == _crtc && U32(argument, 8) == 1 && _live is not null:
                if (_pending is not null) return -EBUSY;
                _pending = _pictures[U32(argument, 4) - 100];
                return 0;
            default:
                return -EINVAL;
        }
    }

    private static void Fill(Span<byte> argument, int pointerAt, int countAt, ReadOnlySpan<uint> ids)
    {
        if (U32(argument, countAt) >= ids.Length)
            MemoryMarshal.AsBytes(ids).CopyTo(Pointed(argument, pointerAt, ids.Length * 4));
        Put(argument, countAt, (uint)ids.Length);
    }

    private bool DescribesItsPicture(Span<byte> argument)
    {
        if (!argument[12..16].SequenceEqual("XR24"u8)) return false;
        Picture picture = _pictures[U32(argument, 20)];
        bool sizeIsRight = U32(argument, 4) == picture.Width && U32(argument, 8) == picture.Lines;
        return sizeIsRight && U32(argument, 36) == picture.Stride * 4;
    }

    private void DescribeConnector(Span<byte> argument, uint id)
    {
        Fill(argument, 0, 40, [id + 10]);
        Put(argument, 52, id == Dpi ? 17u : 11);
        Put(argument, 60, id == Dpi || (id == Hdmi && HasScreen) ? 1u : 2);
        if (U32(argument, 32) > 0)
        {
            var (kilohertz, width, totalWidth) = id == Dpi ? OverlayMode : (148_500u, (ushort)1920, (ushort)2200);
            Span<byte> mode = Pointed(argument, 8, 68);
            Put(mode, 0, kilohertz);
            Put(mode, 4, width);
            Put(mode, 10, totalWidth);
        }
        Put(argument, 32, 1);
    }

    private int SetMode(uint connector, uint crtc, Picture picture, Span<byte> mode)
    {
        for (int at = 4; at <= 14; at += 10)
        {
            int shown = U16(mode, at);
            int syncStart = U16(mode, at + 2);
            int syncEnd = U16(mode, at + 4);
            int total = U16(mode, at + 6);
            if (shown > syncStart || syncStart >= syncEnd || syncEnd > total) return -EINVAL;
        }
        if (crtc != connector + 20) return -EINVAL;
        if (U16(mode, 4) > picture.Width || U16(mode, 14) > Math.Min(picture.Lines, MostLines)) return -EINVAL;

        Stop();
        Connector = connector;
        _crtc = crtc;
        _vsync = Now;
        _tick = 1e6 / U32(mode, 0);
        _width = U16(mode, 4);
        _totalWidth = U16(mode, 10);
        Lines = U16(mode, 14);
        _totalLines = U16(mode, 20);
        ModeSets++;
        Show(picture);
        return 0;
    }

    private void Stop()
    {
        if (_live is not null)
        {
            for (int line = 0; line < Lines; line++) CutOff |= _live.Line(line).ContainsAnyExcept(0u);
        }
        _live = null;
        _pending = null;
    }

    private void Show(Picture picture)
    {
        Torn |= _live is not null && _live.Hash() != _liveHash;
        _live = picture;
        _liveHash = picture.Hash();

        Wires.Hold(0, (_totalLines - Lines) * _totalWidth * _tick);
        for (int line = 0; line < Lines; line++)
        {
            ReadOnlySpan<uint> pixels = picture.Line(line)[.._width];
            int from = 0;
            for (int to = 1; to <= pixels.Length; to++)
            {
                if (to < pixels.Length && pixels[to] == pixels[from]) continue;
                Wires.Hold((pixels[from] & 0xFFFFFF) << 4, (to - from) * _tick);
                from = to;
            }
            Wires.Hold(0, (_totalWidth - _width) * _tick);
        }
        Wires.EndTransfer();
    }

    private sealed class Picture
    {
        public Picture(int width, int lines)
        {
            Width = width;
            Lines = lines;
            Pixels = GC.AllocateArray<uint>(Stride * lines, pinned: true);
            Array.Fill(Pixels, uint.MaxValue);
        }

        public int Width { get; }

        public int Lines { get; }

        public int Stride => Width + Padding;

        public uint[] Pixels { get; }

        public ReadOnlySpan<uint> Line(int line) => Pixels.AsSpan(line * Stride, Width);

        public int Hash()
        {
            var hash = new HashCode();
            hash.AddBytes(MemoryMarshal.AsBytes(Pixels.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
