using PixelBridge.Dmx;

namespace PixelBridge.Network;

internal sealed record Request(byte[] Packet, Origin From, TimeSpan At);

/// <summary>
/// Carries packets that want an answer from the show's threads to one side job. Neither waits for the other. Requests
/// come out no faster than a set rate, and what does not fit meanwhile is dropped, so a flood gets few answers.
/// </summary>
/// <param name="longest">In bytes. The rest of a longer packet is cut off.</param>
/// <param name="perSecond">A tenth of this may come out at once.</param>
internal sealed class RequestQueue(int capacity, int longest, int perSecond)
{
    private static readonly TimeSpan Burst = TimeSpan.FromMilliseconds(100);

    // Pages that no request has reached take no memory.
    private readonly byte[] _packets = GC.AllocateUninitializedArray<byte>(capacity * longest, pinned: true);
    private readonly (Origin From, TimeSpan At, int Length)[] _entries = new (Origin, TimeSpan, int)[capacity];
    private long _added;
    private long _taken;
    private TimeSpan _spentUntil = -Burst;

    /// <summary>For the side job: when the next request may be taken. Never, if none waits.</summary>
    public TimeSpan Deadline => Volatile.Read(ref _added) == _taken ? Times.Never : _spentUntil;

    /// <summary>Under the show's lock. False if it was dropped.</summary>
    public bool Add(ReadOnlySpan<byte> packet, in Origin from, TimeSpan now)
    {
        long taken = Volatile.Read(ref _taken);
        long waiting = _added - taken;

        // Whoever has half filled the queue leaves the other half to others.
        bool isFlooding = waiting >= capacity / 2 && _entries[taken % capacity].From.Sender == from.Sender;
        if (isFlooding || waiting == capacity) return false;

        int at = (int)(_added % capacity);
        int length = Math.Min(packet.Length, longest);
        packet[..length].CopyTo(_packets.AsSpan(at * longest));
        _entries[at] = (from, now, length);
        Volatile.Write(ref _added, _added + 1);
        return true;
    }

    /// <summary>For the side job. Null before <see cref="Deadline"/>.</summary>
    public Request? Take(TimeSpan now)
    {
        if (now < Deadline) return null;
        _spentUntil = Times.Later(_spentUntil, now - Burst) + TimeSpan.FromSeconds(1) / perSecond;

        int at = (int)(_taken % capacity);
        var (from, receivedAt, length) = _entries[at];
        var request = new Request(_packets.AsSpan(at * longest, length).ToArray(), from, receivedAt);
        Volatile.Write(ref _taken, _taken + 1);
        return request;
    }
}
