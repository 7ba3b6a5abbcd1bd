using PixelBridge.Network;

namespace PixelBridge.Discovery;

/// <summary>The controllers that asked to hear of changes, and what each was last told. Not thread-safe.</summary>
internal sealed class ChangeFollowers
{
    private const int MostControllers = 8;

    // The count of replies, in "#0001 [0042] ", which is no news.
    private static readonly Range Count = 115..119;

    // The one that polled longest ago comes first.
    private readonly List<(Poll Poll, byte[][] Told)> _followers = [];

    public bool IsEmpty => _followers.Count == 0;

    public Poll[] Polls => [.. _followers.Select(follower => follower.Poll)];

    /// <summary>A controller's newest poll says whether it follows.</summary>
    public void NoteAnswered(Poll poll, byte[][] replies)
    {
        if (poll.WantsChanges is not { } follows) return;
        _followers.RemoveAll(follower => follower.Poll.From.Sender == poll.From.Sender);
        if (follows) _followers.Add((poll, replies));
        if (_followers.Count > MostControllers) _followers.RemoveAt(0);
    }

    /// <summary>Those of the present replies that it has not had. If ports came or went, that is all of them.</summary>
    public byte[][] TakeNews(Poll poll, byte[][] replies)
    {
        int at = _followers.FindIndex(follower => follower.Poll == poll);
        byte[][] told = _followers[at].Told;
        _followers[at] = (poll, replies);
        if (told.Length != replies.Length) return replies;
        return [.. replies.Where((reply, page) => !SaySame(reply, told[page]))];
    }

    private static bool SaySame(ReadOnlySpan<byte> one, ReadOnlySpan<byte> other) =>
        one[..Count.Start].SequenceEqual(other[..Count.Start]) && one[Count.End..].SequenceEqual(other[Count.End..]);
}
