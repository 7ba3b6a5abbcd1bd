using PixelBridge.Dmx;

namespace PixelBridge.Network;

internal sealed record Request(byte[] Packet, Origin From, TimeSpan At);

/// <summary>
/// One sender's requests, in a ring. The show's threads add under their lock and one side job takes. Each side writes
/// its count last and reads the other's first, which carries the entries across.
/// </summary>
/// <param name="longest">In bytes. The rest of a longer packet is cut off.</param>
internal sealed class RequestLane(int capacity, int longest)
{
    // Pages that no request has reached take no memory.
    private readonly byte[] _packets = GC.AllocateUninitializedArray<byte>(capacity * longest, pinned: true);
    private readonly Entry[] _entries = GC.AllocateUninitializedArray<Entry>(capacity, pinned: true);
    private long _added;
    private long _taken;

    /// <summary>For the show's threads: whose it was last.</summary>
    public Peer Sender { get; private set; }

    public long Waiting => Volatile.Read(ref _added) - Volatile.Read(ref _taken);

    /// <summary>False if it is full.</summary>
    public bool Add(ReadOnlySpan<byte> packet, in Origin from, TimeSpan now)
    {
        if (Waiting == capacity) return false;
        int at = (int)(_added % capacity);
        int length = Math.Min(packet.Length, longest);
        packet[..length].CopyTo(_packets.AsSpan(at * longest));
        _entries[at] = new Entry(from, now, length);
        Sender = from.Sender;
        Volatile.Write(ref _added, _added + 1);
        return true;
    }

    /// <summary>Only while some are waiting.</summary>
    public Request Take()
    {
        int at = (int)(_taken % capacity);
        var (from, receivedAt, length) = _entries[at];
        var request = new Request(_packets.AsSpan(at * longest, length).ToArray(), from, receivedAt);
        Volatile.Write(ref _taken, _taken + 1);
        return request;
    }

    private readonly record struct Entry(Origin From, TimeSpan At, int Length);
}
