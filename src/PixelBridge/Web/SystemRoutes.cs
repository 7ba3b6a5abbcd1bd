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
        var setup = new SetupRoutes(options, nextBoot, root);
        var network = new NetworkRoutes(options, nextBoot, root);
        _confirmer = new AddressConfirmer(options, root);
        Routes =
        [
            new("GET", "/api/v1/doctor", setup.Doctor),
            new("POST", "/api/v1/setup", setup.Mend),
            new("POST", "/api/v1/reboot", setup.Reboot),
            new("GET", "/api/v1/network", network.Read),
            new("PUT", "/api/v1/network", network.Change),
        ];
    }

    public Route[] Routes { get; }

    /// <summary>For every request, whatever its route.</summary>
    public Task Notice(HttpContext http) => _confirmer.Notice(http.Connection.LocalIpAddress);
}
