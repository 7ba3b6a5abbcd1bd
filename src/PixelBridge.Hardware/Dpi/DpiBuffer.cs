using PixelBridge.Hardware.Linux;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware.Dpi;

/// <summary>A picture in the card's memory.</summary>
internal sealed class DpiBuffer(DeviceFile card) : IDisposable
{
    private uint _handle;
    private nint _address;
    private int _bytes;
    private int _stride;
    private DpiEncoder? _preparedBy;

    /// <summary>The framebuffer, as the kernel numbers it.</summary>
    public uint Id { get; private set; }

    private unsafe Span<uint> Pixels => new((void*)_address, _bytes / sizeof(uint));

    /// <summary>Makes it black. Negative on failure, after which the buffer must still be disposed.</summary>
    public int Allocate(int lines)
    {
        var memory = new Drm.ModeCreateDumb { Width = DpiWaveform.Width, Height = (uint)lines, Bpp = 32 };
        int result = card.Call(Drm.IoctlModeCreateDumb, ref memory);
        if (result < 0) return result;
        _handle = memory.Handle;
        _bytes = (int)memory.Size;
        _stride = (int)memory.Pitch / sizeof(uint);

        var picture = new Drm.ModeFbCmd2
        {
            Width = memory.Width,
            Height = memory.Height,
            PixelFormat = Drm.FormatXrgb8888,
            Handles = memory.Handle,
            Pitches = memory.Pitch,
        };
        result = card.Call(Drm.IoctlModeAddfb2, ref picture);
        if (result < 0) return result;
        Id = picture.FbId;

        var place = new Drm.ModeMapDumb { Handle = memory.Handle };
        result = card.Call(Drm.IoctlModeMapDumb, ref place);
        if (result < 0) return result;
        result = card.Kernel.Map(card.Descriptor, (long)place.Offset, _bytes, out nint address);
        if (result < 0) return result;
        _address = address;

        // Not every kernel driver clears video memory.
        Clear();
        return 0;
    }

    public void Draw(DpiEncoder encoder, byte[][] strips)
    {
        if (_preparedBy != encoder) encoder.Prepare(Pixels, _stride);
        _preparedBy = encoder;
        encoder.Draw(strips, Pixels, _stride);
    }

    /// <summary>A picture without pulses: every pin stays low, and the strips keep what they show.</summary>
    public void Clear()
    {
        Pixels.Clear();
        _preparedBy = null;
    }

    public void Dispose()
    {
        uint id = Id;
        if (_address != 0) card.Kernel.Unmap(_address, _bytes);
        if (id != 0) card.Call(Drm.IoctlModeRmfb, ref id);
        if (_handle != 0) card.Call(Drm.IoctlModeDestroyDumb, ref _handle);
        _address = 0;
        _bytes = 0;
        _handle = 0;
        Id = 0;
    }
}
