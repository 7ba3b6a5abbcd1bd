using PixelBridge.Dmx;
using PixelBridge.Network;

namespace PixelBridge.Loop;

/// <summary>Requests for one side job, which sleeps until there is one.</summary>
internal sealed class Inbox(RequestQueue queue) : IDisposable
{
    private readonly Signal _arrived = new();

    /// <summary>Under the show's lock.</summary>
    public void Add(ReadOnlySpan<byte> packet, in Origin from, TimeSpan now)
    {
        if (queue.Add(packet, from, now)) _arrived.Set();
    }

    /// <summary>Null if the time ran out first.</summary>
    /// <param name="until">By <see cref="Clock"/>.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Request? Take(TimeSpan until, CancellationToken cancellation)
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Clock.Now >= until) return null;
            if (queue.Take(Clock.Now) is { } request) return request;
            _arrived.Wait(Times.Earlier(until, queue.Deadline), cancellation);
        }
    }

    public void Dispose() => _arrived.Dispose();
}
