using System.Net;

namespace PixelBridge.Web;

/// <summary>Limits guessing, since a key that a person chose may be a word. Any thread may use it.</summary>
internal sealed class WrongKeys
{
    public const int MostInAMinute = 30;

    // So that someone with many addresses can neither guess faster nor fill the memory.
    private const int MostCallers = 64;

    private readonly Lock _gate = new();
    private readonly Dictionary<IPAddress, int> _counts = [];
    private TimeSpan _minuteEndsAt;

    /// <summary>Null, without asking, if this caller has guessed too often.</summary>
    public bool? Try(IPAddress caller, Func<bool> isRight, TimeSpan now)
    {
        lock (_gate)
        {
            if (now >= _minuteEndsAt)
            {
                _counts.Clear();
                _minuteEndsAt = now + TimeSpan.FromMinutes(1);
            }
            bool isCounted = _counts.Count < MostCallers || _counts.ContainsKey(caller);
            IPAddress account = isCounted ? caller : IPAddress.None;
            int wrong = _counts.GetValueOrDefault(account);
            if (wrong >= MostInAMinute) return null;
            if (isRight()) return true;
            _counts[account] = wrong + 1;
            return false;
        }
    }
}
