using PixelBridge.Network;

namespace PixelBridge.Remote;

/// <summary>The controllers that have asked for a table of devices, and are told when one changes.</summary>
internal sealed class TableFollowers
{
    private const int MostControllers = 8;

    // A desk asks once and then keeps its list, so this is far longer than a poll counts for.
    private static readonly TimeSpan Memory = TimeSpan.FromHours(1);

    // The one that asked longest ago comes first.
    private readonly List<(Origin From, TimeSpan At)> _followers = [];
    private DeviceTable? _told;

    public bool IsEmpty => _followers.Count == 0;

    public void NoteAsked(Origin from, TimeSpan now)
    {
        _followers.RemoveAll(follower => follower.From.Sender == from.Sender);
        _followers.Add((from, now));
        if (_followers.Count > MostControllers) _followers.RemoveAt(0);
    }

    /// <summary>For each follower, the ArtTodData of every table that has changed since the last call.</summary>
    public (Origin To, byte[][] Packets)[] TakeNews(DeviceTable table, TimeSpan now)
    {
        _followers.RemoveAll(follower => now - follower.At > Memory);
        DeviceTable before = _told ?? table;
        _told = table;
        if (before == table || IsEmpty) return [];
        byte[][] packets = table.PacketsSince(before);
        return packets.Length == 0 ? [] : [.. _followers.Select(follower => (follower.From, packets))];
    }
}
