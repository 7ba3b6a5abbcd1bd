using PixelBridge.Engine;
using PixelBridge.Network;

namespace PixelBridge.Loop;

/// <summary>Work for a show thread. It must be brief, and may not allocate, log or wait.</summary>
internal delegate void ShowMessage(ShowEngine engine, TimeSpan now);

/// <summary>No show thread took a message in time.</summary>
internal sealed class StalledException() : Exception("The show's threads do not answer; restart PixelBridge.");

/// <summary>
/// Carries messages to the show's threads, one at a time. Senders queue on a lock that no show thread takes. Handing
/// the message over and signalling its end are full fences, so each side sees all that the other wrote.
/// </summary>
internal sealed class Mailbox(IPoller poller, TimeSpan patience) : IDisposable
{
    private readonly Lock _senders = new();
    private readonly Signal _delivered = new();
    private ShowMessage? _waiting;

    public bool HasMail => Volatile.Read(ref _waiting) is not null;

    /// <summary>Returns once a show thread has run the message.</summary>
    /// <exception cref="StalledException">None took it, and none will.</exception>
    public void Send(ShowMessage message)
    {
        lock (_senders)
        {
            Interlocked.Exchange(ref _waiting, message);
            poller.Wake();
            while (!_delivered.Wait(Clock.Now + patience))
            {
                // One that a show thread has begun cannot be taken back.
                if (Interlocked.Exchange(ref _waiting, null) is not null) throw new StalledException();
            }
        }
    }

    /// <summary>On a show thread.</summary>
    public void Deliver(ShowEngine engine, TimeSpan now)
    {
        if (!HasMail || Interlocked.Exchange(ref _waiting, null) is not { } message) return;
        message(engine, now);
        _delivered.Set();
    }

    public void Dispose() => _delivered.Dispose();
}
