using PixelBridge.Hardware;
using PixelBridge.Setup.Networking;

namespace PixelBridge.Setup.Root;

/// <summary>A new address, from the request until it is kept or taken back.</summary>
internal sealed class AddressTrial(SystemFiles system, NetworkManager network, Func<TimeSpan> uptime, TextWriter log)
{
    /// <summary>Time for an answer to reach the browser before the network or the Pi goes away.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.5);

    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    // An address that the interface had before may still be named by a request that came before the change.
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(3);

    private PendingAddress? _pending;
    private string? _profileBefore;
    private string[] _addressesBefore = [];
    private TimeSpan _startAt;
    private bool _isStarted;

    public bool IsRunning => _pending is not null;

    public void Begin(AddressChoice choice)
    {
        if (_pending is not null)
            throw new ChangeException("Another address is being tried; open the page on it, or wait two minutes.");
        _profileBefore = network.Prepare(choice);
        _startAt = uptime() + Grace;
        _isStarted = false;
        _pending = new PendingAddress(choice, _startAt + Limit);
        _pending.Write(system);
    }

    public void Confirm(string reachedAt)
    {
        TimeSpan now = uptime();
        if (_pending is not { Choice: var choice } || !_isStarted || now >= _pending.Deadline) return;
        if (choice.Host() is { } host && host != reachedAt) return;
        if (_addressesBefore.Contains(reachedAt) && now < _startAt + Settling) return;
        if (!network.IsTrying(choice.Interface) || !network.AddressesOf(choice.Interface).Contains(reachedAt)) return;
        network.KeepTrial(choice.Interface);
        End($"The page was opened on {reachedAt}, so {choice.Interface} keeps its new setting.");
    }

    /// <summary>Does what is due. After a failure it is to be called again.</summary>
    public void Advance()
    {
        TimeSpan now = uptime();
        if (_pending is not { Choice.Interface: var device }) return;
        if (now >= _pending.Deadline)
        {
            network.DropTrial();
            End($"The page was not opened on the new address of {device}, so it has been taken back.");
            if (_profileBefore is not null) network.Activate(_profileBefore, device);
        }
        else if (!_isStarted && now >= _startAt)
        {
            _addressesBefore = network.AddressesOf(device);
            network.StartTrial(device);
            _isStarted = true;
            _startAt = uptime();
            log.WriteLine($"Trying {_pending.Choice.Address ?? "DHCP"} on {device}.");
        }
    }

    private void End(string outcome)
    {
        _pending = null;
        PendingAddress.Delete(system);
        log.WriteLine(outcome);
    }
}
