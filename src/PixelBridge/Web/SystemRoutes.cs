using Microsoft.AspNetCore.Http;
using PixelBridge.Reloading;

namespace PixelBridge.Web;

/// <summary>The routes for the Pi itself. They need no plan to be running.</summary>
internal sealed class SystemRoutes
{
    private readonly AddressConfirmer _confirmer;

    public SystemRoutes(NodeOptions options)
    {
        var root = new RootAccess(options);
        var nextBoot = new NextBoot(options);
        Setup = new SetupRoutes(options, nextBoot, root);
        var network = new NetworkRoutes(options, nextBoot, root);
        _confirmer = new AddressConfirmer(options, root);
        Routes =
        [
            new("GET", "/api/v1/doctor", Setup.Doctor),
            new("POST", "/api/v1/setup", Setup.Mend),
            new("POST", "/api/v1/reboot", Setup.Reboot),
            new("GET", "/api/v1/network", network.Read),
            new("PUT", "/api/v1/network", network.Change),
        ];
    }

    public SetupRoutes Setup { get; }

    public Route[] Routes { get; }

    /// <summary>For every request, whatever its route.</summary>
    public Task Notice(HttpContext http) => _confirmer.Notice(http.Connection.LocalIpAddress);
}
