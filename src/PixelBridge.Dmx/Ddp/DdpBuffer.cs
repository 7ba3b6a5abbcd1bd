using PixelBridge.Dmx.Merging;

namespace PixelBridge.Dmx.Ddp;

/// <summary>The frame buffer that one DDP sender at a time writes to, in patch order.</summary>
public sealed class DdpBuffer : LevelFeed
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(2.5);

    private byte[] _memory = [];
    private ByteRange _written;
    private ByteRange _unshown;
    private TimeSpan _lastHeard;
    private bool _hasSender;
    private bool _pushes;

    internal DdpBuffer() => Priority = InputSettings.DefaultPriority;

    public override ReadOnlySpan<byte> Levels => Shown;

    /// <summary>The sender has shown the bytes from here up to <see cref="To"/>. It drives no others.</summary>
    public int From { get; private set; }

    public int To { get; private set; }

    public Peer Sender { get; private set; }

    /// <summary>The bytes that the last packet to be shown changed.</summary>
    internal ByteRange JustShown { get; private set; }

    internal TimeSpan Deadline => _hasSender ? _lastHeard + Timeout : Times.Never;

    private int Length => _memory.Length / 2;

    private Span<byte> Received => _memory.AsSpan(0, Length);

    private Span<byte> Shown => _memory.AsSpan(Length);

    /// <summary>Goes on in other memory, with as much of the picture as fits there.</summary>
    internal void MoveTo(byte[] memory)
    {
        if (memory == _memory) return;
        int kept = Math.Min(Length, memory.Length / 2);
        ReadOnlySpan<byte> received = Received[..kept];
        ReadOnlySpan<byte> shown = Shown[..kept];
        _memory = memory;
        _memory.AsSpan().Clear();
        received.CopyTo(Received);
        shown.CopyTo(Shown);

        var all = new ByteRange(0, Length);
        _written = _written.Within(all);
        _unshown = _unshown.Within(all);
        From = Math.Min(From, Length);
        To = Math.Min(To, Length);
    }

    internal DropReason Take(in DdpPacket packet, Peer from, InputSettings settings, TimeSpan now, out Effect effect)
    {
        effect = Effect.None;
        long first = packet.Offset - settings.DdpOffset;
        int start = (int)Math.Clamp(first, 0, Length);
        int end = (int)Math.Clamp(first + packet.Data.Length, 0, Length);
        bool mine = _hasSender && from == Sender;

        // A push counts even when its own data lies past the patch: it closes the sender's frame.
        if (start == end && !(mine && packet.Push)) return DropReason.Unpatched;
        if (_hasSender && !mine) return DropReason.TooManySources;
        if (!_hasSender) Begin(from);

        _lastHeard = now;
        if (start < end) Write(packet.Data.Slice((int)(start - first), end - start), start);

        // Some senders never push, so until one has, each packet is shown.
        _pushes |= packet.Push;
        if (packet.Push) effect = Effect.Latch;
        else if (!_pushes || settings.Sync == SyncMode.Ignore) effect = Effect.Burst;
        if (effect != Effect.None) Show(now);
        return DropReason.None;
    }

    /// <summary>True if the sender has just been lost.</summary>
    internal bool Expire(TimeSpan now)
    {
        if (now < Deadline) return false;
        _hasSender = false;
        MarkLost(now);
        return true;
    }

    private void Begin(Peer sender)
    {
        Sender = sender;
        _hasSender = true;
        _pushes = false;
        Received.Clear();
        _written = default;
        _unshown = new ByteRange(0, Length);
    }

    private void Write(ReadOnlySpan<byte> data, int start)
    {
        data.CopyTo(Received[start..]);
        var range = new ByteRange(start, start + data.Length);
        _written = _written.With(range);
        _unshown = _unshown.With(range);
    }

    private void Show(TimeSpan now)
    {
        Received[_unshown.Start.._unshown.End].CopyTo(Shown[_unshown.Start..]);
        JustShown = _unshown;
        _unshown = default;
        From = _written.Start;
        To = _written.End;
        MarkUpdated(now);
    }
}
