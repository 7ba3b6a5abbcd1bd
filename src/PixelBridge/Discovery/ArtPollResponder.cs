using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.SideJobs;

namespace PixelBridge.Discovery;

/// <summary>Answers each ArtPoll by unicast, and tells those who asked when the answer changes.</summary>
internal sealed class ArtPollResponder(ShowLoop loop, PollReplies pages, Replies replies, ILogger log)
    : SideJob("ArtPoll responder", log)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(1);

    // A desk that readdresses port after port gets each answer at once. A flood gets what its polls would.
    private static readonly TimeSpan LeastPromptGap = TimeSpan.FromMilliseconds(250);

    // So that all the followers cost the show one snapshot.
    private static readonly TimeSpan OldestSnapshot = TimeSpan.FromMilliseconds(250);

    // For the pages and the count, since an ArtAddress is answered from another thread.
    private readonly Lock _gate = new();
    private readonly ChangeFollowers _followers = new();
    private int _answered;
    private TimeSpan _promptAt = -LeastPromptGap;

    /// <summary>After an ArtAddress has been carried out. For one thread at a time.</summary>
    public void AnswerNow(Origin from)
    {
        var poll = new Poll(from, PollRange.All);
        if (Clock.Now - _promptAt >= LeastPromptGap)
        {
            _promptAt = Clock.Now;
            Answer(poll);
            return;
        }
        loop.Send((_, now) => loop.Questions.Polls.Add(poll, now));
        loop.Questions.Polled.Set();
    }

    protected override void Run(CancellationToken stopping)
    {
        TimeSpan nextLook = Clock.Now;
        while (true)
        {
            var (due, next) = loop.TakePoll();
            if (due is { } poll) _followers.NoteAnswered(poll, Answer(poll), Clock.Now);
            if (Clock.Now >= nextLook)
            {
                AnnounceChanges();
                nextLook = Clock.Now + LookEvery;
            }
            loop.Questions.Polled.Wait(_followers.IsEmpty ? next : Times.Earlier(next, nextLook), stopping);
        }
    }

    private byte[][] Answer(Poll poll)
    {
        lock (_gate)
        {
            byte[][] packets = pages.For(poll, ++_answered);
            replies.Send(poll.From, packets);
            return packets;
        }
    }

    private void AnnounceChanges()
    {
        _followers.ForgetSilent(Clock.Now);
        foreach (Poll poll in _followers.Polls)
        {
            lock (_gate)
            {
                byte[][] present = pages.For(poll, _answered, OldestSnapshot);
                replies.Send(poll.From, _followers.TakeNews(poll, present));
            }
        }
    }
}
