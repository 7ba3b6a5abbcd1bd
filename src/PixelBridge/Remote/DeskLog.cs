using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Patching;

namespace PixelBridge.Remote;

/// <summary>Logs what consoles do, with their address, but never a flood of lines. Any thread may use it.</summary>
internal sealed class DeskLog(ILogger log)
{
    private readonly Lock _gate = new();
    private readonly Allowance _changeLines = new(atOnce: 300, perSecond: 0.2);
    private readonly Allowance _otherLines = new(atOnce: 20, perSecond: 0.05);

    // What has changed since the last flush, with its newest line if that has yet to be logged.
    private readonly Dictionary<string, string?> _changed = [];
    private string? _lastRefusal;

    /// <summary>Of several changes to one thing, the first is logged now and the last by <see cref="Flush"/>.</summary>
    public void Changed(Peer sender, string what, string to)
    {
        string line = $"The console at {sender} set {what} to {to}.";
        lock (_gate)
        {
            bool isLogged = !_changed.ContainsKey(what) && _changeLines.TrySpend(1, Clock.Now);
            if (isLogged) log.Information(line);
            _changed[what] = isLogged ? null : line;
            _lastRefusal = null;
        }
    }

    public void Flush()
    {
        lock (_gate)
        {
            string[] held = [.. _changed.Values.OfType<string>()];
            string[] left = [.. held.SkipWhile(TryLog)];
            _changed.Clear();
            if (left.Length == 0) return;
            log.Warning($"{Phrases.Count(left.Length, "more change")} came too fast to log. One of them: {left[^1]}");
        }
    }

    public void Refused(Peer sender, string why)
    {
        string line = $"A change from the console at {sender} was refused: {why}.";
        lock (_gate)
        {
            if (line != _lastRefusal && _otherLines.TrySpend(1, Clock.Now)) log.Warning(line);
            _lastRefusal = line;
        }
    }

    /// <summary>For what shows on the strips but is not stored.</summary>
    public void Did(Peer sender, string what)
    {
        lock (_gate)
        {
            if (_otherLines.TrySpend(1, Clock.Now)) log.Information($"The console at {sender} {what}.");
        }
    }

    private bool TryLog(string line)
    {
        bool isAllowed = _changeLines.TrySpend(1, Clock.Now);
        if (isAllowed) log.Information(line);
        return isAllowed;
    }
}
