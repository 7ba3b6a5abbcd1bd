using System.Net;
using PixelBridge.Network;
using PixelBridge.Reloading;
using PixelBridge.Setup.Root;

namespace PixelBridge.Web;

/// <summary>Tells root's part when a request arrives on an address that is being tried.</summary>
internal sealed class AddressConfirmer(NodeOptions options, RootAccess root)
{
    private readonly Cached<Link[]> _links = new(TimeSpan.FromMilliseconds(250), () => Task.FromResult(Link.All()));
    private readonly Lock _lock = new();
    private readonly Dictionary<IPAddress, Task> _asked = [];

    /// <summary>Ends when root has answered, so that the confirming request finds the address confirmed.</summary>
    public async Task Notice(IPAddress? local)
    {
        if (local is null || PendingAddress.Read(options.System) is not { Choice: var choice }) return;
        if (local.IsIPv4MappedToIPv6) local = local.MapToIPv4();
        bool isTried = choice.Host() is { } host ? host == $"{local}" : await IsOn(choice.Interface, local);
        if (isTried) await Ask(local);
    }

    private async Task<bool> IsOn(string device, IPAddress address) =>
        (await _links.Get()).Any(link => link.Name == device && link.IPv4.Contains(address));

    // A page that loads makes many requests at once, and one word to root does for them all.
    private Task Ask(IPAddress local)
    {
        lock (_lock)
        {
            if (_asked.GetValueOrDefault(local) is { IsCompleted: false } asked) return asked;
            return _asked[local] = root.Ask(new RootRequest(RootAction.ConfirmAddress, ReachedAt: $"{local}"));
        }
    }
}
