using PixelBridge.Dmx.Merging;

namespace PixelBridge.Dmx.Ddp;

/// <summary>The buffer that one DDP sender at a time writes to, laid out as a <see cref="DdpMap"/> says.</summary>
public sealed class DdpBuffer : LevelFeed
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(2.5);

    private byte[] _memory = [];
    private DdpMap _map = DdpMap.Empty;
    private ByteRange _written;
    private ByteRange _unshown;
    private ByteRange _rgb;
    private ByteRange _rgbw;
    private TimeSpan _lastHeard;
    private TimeSpan? _lastPush;
    private TimeSpan _runsFreeAt = Times.Never;
    private (Peer From, TimeSpan At)? _refused;
    private bool _hasSender;

    internal DdpBuffer() => Priority = InputSettings.DefaultPriority;

    public override ReadOnlySpan<byte> Levels => Shown;

    /// <summary>The sender has shown the bytes from here up to <see cref="To"/>. It drives no others.</summary>
    public int From { get; private set; }

    public int To { get; private set; }

    public Peer Sender { get; private set; }

    /// <summary>The bytes that the last packet to be shown changed.</summary>
    internal ByteRange JustShown { get; private set; }

    internal TimeSpan Deadline => _hasSender ? Times.Earlier(_lastHeard + Timeout, _runsFreeAt) : Times.Never;

    private int Length => _memory.Length / 2;

    private Span<byte> Received => _memory.AsSpan(0, Length);

    private Span<byte> Shown => _memory.AsSpan(Length);

    /// <summary>Goes on in other memory, with those bytes of the picture that the new map has too.</summary>
    internal void MoveTo(byte[] memory, DdpMap map)
    {
        if (memory == _memory) return;
        ReadOnlySpan<byte> received = Received;
        ReadOnlySpan<byte> shown = Shown;
        DdpMap old = _map;
        _memory = memory;
        _map = map;
        _memory.AsSpan().Clear();
        map.Store(old, received, Received);
        map.Store(old, shown, Shown);

        _written = map.ChannelsOf(_written, old);
        _unshown = map.ChannelsOf(_unshown, old);
        _rgb = map.ChannelsOf(_rgb, old);
        _rgbw = map.ChannelsOf(_rgbw, old);
        (From, To) = map.ChannelsOf(new ByteRange(From, To), old);
    }

    internal DropReason Take(in DdpPacket packet, Peer from, InputSettings settings, TimeSpan now, out Effect effect)
    {
        effect = Effect.None;
        ByteRange channels = _map.ChannelsOf(new DdpRun(packet.Offset, packet.Data.Length));
        bool mine = _hasSender && from == Sender;

        // A push counts even when its own data lies past the patch: it closes the sender's frame.
        if (channels.IsEmpty && !(mine && packet.Push)) return DropReason.Unpatched;
        if (_hasSender && !mine)
        {
            _refused = (from, now);
            return DropReason.TooManySources;
        }
        if (!_hasSender) Begin(from);

        // A player broadcasts empty pushes for as long as it feeds any node, so they do not show that it feeds this.
        if (!packet.Data.IsEmpty) _lastHeard = now;
        if (!channels.IsEmpty) Write(packet, channels);
        if (packet.Push) _lastPush = now;
        if (packet.Data.IsEmpty && _unshown.IsEmpty) return DropReason.None;

        TimeSpan freeAt = RunsFreeAt(settings.Sync);
        if (packet.Push) effect = Effect.Latch;
        else if (now >= freeAt) effect = Effect.Burst;
        else _runsFreeAt = freeAt;
        if (effect != Effect.None) Show(now);
        return DropReason.None;
    }

    /// <summary>Applies whichever time-outs have passed. True if that changed anything.</summary>
    internal bool Expire(TimeSpan now)
    {
        if (now < Deadline) return false;
        if (now >= _runsFreeAt) Show(now);
        if (now < Deadline) return true;
        _hasSender = false;
        MarkLost(now);
        return true;
    }

    internal DdpSnapshot Snapshot(TimeSpan now) => new(
        State: State,
        Sender: Sender,
        Refused: _hasSender && now - _refused?.At < Timeout ? _refused?.From : null,
        IsFrozen: _hasSender && !_unshown.IsEmpty && _lastHeard - _lastPush >= Timeout,
        Rgb: _rgb,
        Rgbw: _rgbw);

    // Some senders never push, so until one has, each packet is shown.
    private TimeSpan RunsFreeAt(SyncMode sync)
    {
        if (sync == SyncMode.Ignore || _lastPush is not { } lastPush) return TimeSpan.Zero;
        return sync == SyncMode.Lenient ? lastPush + Timeout : Times.Never;
    }

    private void Begin(Peer sender)
    {
        // A sender that was only resting may send just what has changed, so its picture is kept.
        if (sender != Sender)
        {
            Received.Clear();
            _written = default;
            _unshown = new ByteRange(0, Length);
        }
        Sender = sender;
        _hasSender = true;
        _refused = null;
        _lastPush = null;
        _rgb = default;
        _rgbw = default;
    }

    private void Write(in DdpPacket packet, ByteRange range)
    {
        int channelsPerPixel = packet.ChannelsPerPixel;
        _map.Store(packet.Offset, packet.Data, Received);
        _written = _written.With(range);
        _unshown = _unshown.With(range);

        // One sender can have both kinds, each on its own channels, and can be set to the other at any time.
        if (channelsPerPixel != 3 && _rgb.Overlaps(range)) _rgb = default;
        if (channelsPerPixel != 4 && _rgbw.Overlaps(range)) _rgbw = default;
        if (channelsPerPixel == 3) _rgb = _rgb.With(range);
        if (channelsPerPixel == 4) _rgbw = _rgbw.With(range);
    }

    private void Show(TimeSpan now)
    {
        Received[_unshown.Start.._unshown.End].CopyTo(Shown[_unshown.Start..]);
        JustShown = _unshown;
        _runsFreeAt = Times.Never;
        _unshown = default;
        From = _written.Start;
        To = _written.End;
        MarkUpdated(now);
    }
}
