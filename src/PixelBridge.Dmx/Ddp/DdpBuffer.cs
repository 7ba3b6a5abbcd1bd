using PixelBridge.Dmx.Merging;

namespace PixelBridge.Dmx.Ddp;

/// <summary>The frame buffer that one DDP sender at a time writes to, in patch order.</summary>
public sealed class DdpBuffer : LevelFeed
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(2.5);

    private byte[] _received = [], _shown = [];
    private int _from, _to;
    private TimeSpan _lastHeard;
    private bool _hasSender, _pushes;

    internal DdpBuffer() => Priority = InputSettings.DefaultPriority;

    public override ReadOnlySpan<byte> Levels => _shown;

    /// <summary>The bytes that the sender has shown lie from <see cref="From"/> up to <see cref="To"/>. It drives no others.</summary>
    public int From { get; private set; }

    public int To { get; private set; }

    public Peer Sender { get; private set; }

    internal TimeSpan Deadline => _hasSender ? _lastHeard + Timeout : TimeSpan.MaxValue;

    internal void Resize(int channels)
    {
        Array.Resize(ref _received, channels);
        Array.Resize(ref _shown, channels);
        (_to, To) = (Math.Min(_to, channels), Math.Min(To, channels));
    }

    internal DropReason Take(in DdpPacket packet, Peer from, InputSettings settings, TimeSpan now, out Effect effect)
    {
        effect = Effect.None;
        long first = packet.Offset - settings.DdpOffset;
        int start = (int)Math.Clamp(first, 0, _received.Length), end = (int)Math.Clamp(first + packet.Data.Length, 0, _received.Length);
        bool mine = _hasSender && from == Sender;

        // A push counts even when its own data lies past the patch: it closes the sender's frame.
        if (start == end && !(mine && packet.Push)) return DropReason.Unpatched;
        if (_hasSender && !mine) return DropReason.TooManySources;
        if (!_hasSender) Begin(from);

        _lastHeard = now;
        if (start < end)
        {
            packet.Data.Slice((int)(start - first), end - start).CopyTo(_received.AsSpan(start));
            (_from, _to) = (Math.Min(_from, start), Math.Max(_to, end));
        }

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
        (Sender, _hasSender, _pushes) = (sender, true, false);
        (_from, _to) = (int.MaxValue, 0);
        _received.AsSpan().Clear();
    }

    private void Show(TimeSpan now)
    {
        _received.CopyTo(_shown.AsSpan());
        (From, To) = (_from, _to);
        MarkUpdated(now);
    }
}
