using PixelBridge.Dmx.ArtNet;
using PixelBridge.Network;

namespace PixelBridge.Discovery;

/// <summary>The controllers that asked to hear of changes, and what each was last told. Not thread-safe.</summary>
internal sealed class ChangeFollowers
{
    private const int MostControllers = 8;

    // Controllers poll every three seconds. One that has left must not be sent to for ever.
    private static readonly TimeSpan Memory = TimeSpan.FromMinutes(5);

    // The one that polled longest ago comes first.
    private readonly List<(Poll Poll, TimeSpan At, byte[][] Told)> _followers = [];

    public bool IsEmpty => _followers.Count == 0;

    public Poll[] Polls => [.. _followers.Select(follower => follower.Poll)];

    /// <summary>A controller's newest poll says whether it follows.</summary>
    public void NoteAnswered(Poll poll, byte[][] replies, TimeSpan now)
    {
        if (poll.WantsChanges is not { } follows) return;
        _followers.RemoveAll(follower => follower.Poll.From.Sender == poll.From.Sender);
        if (follows) _followers.Add((poll, now, replies));
        if (_followers.Count > MostControllers) _followers.RemoveAt(0);
    }

    public void ForgetSilent(TimeSpan now) => _followers.RemoveAll(follower => now - follower.At > Memory);

    /// <summary>Those of the present replies that it has not had. If ports came or went, that is all of them.</summary>
    public byte[][] TakeNews(Poll poll, byte[][] replies)
    {
        int at = _followers.FindIndex(follower => follower.Poll == poll);
        byte[][] told = _followers[at].Told;
        _followers[at] = _followers[at] with { Told = replies };
        if (told.Length != replies.Length) return replies;
        return [.. replies.Where((reply, page) => !ArtPollReply.SaySame(reply, told[page]))];
    }
}
