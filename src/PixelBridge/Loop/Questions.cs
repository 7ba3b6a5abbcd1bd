using PixelBridge.Dmx;
using PixelBridge.Network;

namespace PixelBridge.Loop;

/// <summary>Where the show's threads leave the packets that want an answer, for the side jobs that give one.</summary>
internal sealed class Questions : IDisposable
{
    // ArtRdm's header, and the longest RDM message.
    private const int LongestRemote = 24 + 256;
    private const int DdpHeader = 10;

    /// <summary>Live state, for show threads only.</summary>
    public PollQueue Polls { get; } = new(new Random());

    /// <summary>Set when an ArtPoll has begun to wait for its reply.</summary>
    public Signal Polled { get; } = new();

    /// <summary>RDM, its table of devices, and ArtAddress. A desk may ask for every port's table at once.</summary>
    public Inbox Remote { get; } = new(new RequestQueue(capacity: 512, LongestRemote, perSecond: 1000));

    public Inbox Ddp { get; } = new(new RequestQueue(capacity: 8, DdpHeader, perSecond: 40));

    /// <summary>Of a <see cref="SearchPacket"/> only the origin matters.</summary>
    public Inbox Searches { get; } = new(new RequestQueue(capacity: 8, longest: 0, perSecond: 100));

    /// <summary>On a show thread, after the receiver has taken the packet.</summary>
    public void Add(Receiver receiver, ReadOnlySpan<byte> packet, in Origin origin, TimeSpan now)
    {
        // Art-Net is answered on its own port, whichever one asked.
        Origin from = origin.Protocol == Protocol.ArtNet ? origin with { Port = Protocol.ArtNet.Port() } : origin;
        switch (receiver.Question)
        {
            case Question.Remote:
                Remote.Add(packet, from, now);
                break;
            case Question.DdpQuery:
                Ddp.Add(packet, from, now);
                break;
            case Question.Poll or Question.PollAndChanges:
                var poll = new Poll(from, receiver.Asked, WantsChanges: receiver.Question == Question.PollAndChanges);
                if (Polls.Add(poll, now)) Polled.Set();
                break;
        }
    }

    public void Dispose()
    {
        Polled.Dispose();
        Remote.Dispose();
        Ddp.Dispose();
        Searches.Dispose();
    }
}
