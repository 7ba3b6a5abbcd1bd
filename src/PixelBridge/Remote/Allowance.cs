using PixelBridge.Dmx;

namespace PixelBridge.Remote;

/// <summary>Lets ordinary use through at once, and holds a flood to a steady rate.</summary>
/// <param name="atOnce">What may be spent after a long rest.</param>
internal sealed class Allowance(double atOnce, double perSecond)
{
    private readonly TimeSpan _timeToFill = TimeSpan.FromSeconds(atOnce / perSecond);
    private TimeSpan _paidAt;

    /// <summary>From then on there is some left.</summary>
    public TimeSpan FreeAt => _paidAt - _timeToFill;

    /// <summary>A cost may be known only afterwards, so it may be overdrawn, by as much as it holds.</summary>
    public void Spend(double amount, TimeSpan now)
    {
        TimeSpan paidAt = Times.Later(_paidAt, now) + TimeSpan.FromSeconds(amount / perSecond);
        _paidAt = Times.Earlier(paidAt, now + 2 * _timeToFill);
    }

    public bool TrySpend(double amount, TimeSpan now)
    {
        if (now <= FreeAt) return false;
        Spend(amount, now);
        return true;
    }

    /// <summary>Spends the bytes that the work allocates.</summary>
    public void SpendGarbageOf(Action work)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            work();
        }
        finally
        {
            Spend(GC.GetAllocatedBytesForCurrentThread() - before, Clock.Now);
        }
    }
}
