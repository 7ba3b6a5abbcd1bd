using System.Runtime.InteropServices;
using PixelBridge.Hardware.Dpi;
using PixelBridge.Hardware.Linux;

namespace PixelBridge.Hardware.Sampling;

/// <summary>Stands between the DPI driver and the kernel, and notes the stamps on the flips that it reads.</summary>
internal sealed class FlipWatcher(IKernel kernel) : IKernel
{
    private (TimeSpan Time, uint Refresh)? _first;

    /// <summary>From the first flip to the last, by the card's own count, which has those that no flip met.</summary>
    public uint Refreshes { get; private set; }

    public TimeSpan Elapsed { get; private set; }

    public TimeSpan Now => kernel.Now;

    public int Read(int descriptor, Span<byte> buffer, TimeSpan timeout)
    {
        int result = kernel.Read(descriptor, buffer, timeout);
        if (result < 0 || !MemoryMarshal.TryRead(buffer[..result], out Flip flip)) return result;
        if (flip.Type != Drm.EventFlipComplete) return result;

        var time = TimeSpan.FromSeconds(flip.Seconds, microseconds: flip.Microseconds);
        _first ??= (time, flip.Sequence);
        Refreshes = flip.Sequence - _first.Value.Refresh;
        Elapsed = time - _first.Value.Time;
        return result;
    }

    public int Open(string path) => kernel.Open(path);

    public int Ioctl(int descriptor, uint request, Span<byte> argument) => kernel.Ioctl(descriptor, request, argument);

    public void Close(int descriptor) => kernel.Close(descriptor);

    public int Map(int descriptor, long offset, int length, out nint address) =>
        kernel.Map(descriptor, offset, length, out address);

    public void Unmap(nint address, int length) => kernel.Unmap(address, length);

    public void SleepUntil(TimeSpan time) => kernel.SleepUntil(time);

    // The kernel's drm_event_vblank.
    private readonly record struct Flip(
        uint Type, uint Length, ulong UserData, uint Seconds, uint Microseconds, uint Sequence, uint Crtc);
}
