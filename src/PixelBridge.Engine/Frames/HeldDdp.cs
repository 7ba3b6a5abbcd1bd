using PixelBridge.Dmx.Ddp;
using PixelBridge.Pixels;

namespace PixelBridge.Engine.Frames;

internal sealed class HeldDdp : HeldFeed
{
    private readonly DdpBuffer _ddp;
    private readonly byte[] _levels;
    private ByteRange _outdated;

    public HeldDdp(DdpBuffer ddp, ByteRange span)
    {
        _ddp = ddp;
        Span = span;
        _levels = PixelMemory.Of<byte>(span.Length);
        _outdated = span;
    }

    /// <summary>The part of the node's DDP channels that the device uses.</summary>
    public ByteRange Span { get; }

    /// <summary>The channels that the sender drives.</summary>
    public ByteRange Written { get; private set; }

    public ReadOnlySpan<byte> LevelsOf(ByteRange channels) =>
        _levels.AsSpan(channels.Start - Span.Start, channels.Length);

    /// <summary>Call for each packet that the buffer shows, so that only what changed is copied.</summary>
    public void NoteShown() => _outdated = _outdated.With(_ddp.JustShown.Within(Span));

    public void Update()
    {
        if (!TakeState(_ddp)) return;
        Written = new ByteRange(_ddp.From, _ddp.To).Within(Span);
        if (_outdated.IsEmpty) return;
        _ddp.Levels[_outdated.Start.._outdated.End].CopyTo(_levels.AsSpan(_outdated.Start - Span.Start));
        _outdated = default;
    }
}
