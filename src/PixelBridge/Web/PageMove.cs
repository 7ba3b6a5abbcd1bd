using System.Net;
using PixelBridge.Reports;

namespace PixelBridge.Web;

/// <summary>What a new <c>web.listen</c> does to the page of the person who saves it.</summary>
internal static class PageMove
{
    /// <summary>Null if their page stays as it is.</summary>
    /// <param name="wanted">Null for off.</param>
    /// <param name="reached">The node's end of their connection.</param>
    /// <param name="host">The name that they opened the page by.</param>
    public static PageReport? Of(IPEndPoint? wanted, IPEndPoint reached, string host)
    {
        string stay = $"to keep it here, set web.listen to 0.0.0.0:{reached.Port}";
        if (wanted is null) return new PageReport($"this patch closes the page; {stay}", null);
        if (IPAddress.IsLoopback(wanted.Address) && !IPAddress.IsLoopback(reached.Address))
            return new PageReport($"this patch closes the page to every computer but the node itself; {stay}", null);
        if (PagePort.WhyNot(wanted, reached) is { } why)
            return new PageReport($"the page cannot be served on {wanted}, since {why}; correct web.listen", null);

        bool isEverywhere = wanted.Address.Equals(IPAddress.Any) || wanted.Address.Equals(IPAddress.IPv6Any);
        bool keepsAddress = isEverywhere || wanted.Address.Equals(reached.Address);
        if (keepsAddress && wanted.Port == reached.Port) return null;
        string url = keepsAddress ? $"http://{host}:{wanted.Port}/" : $"http://{wanted}/";
        return new PageReport($"this patch moves the page to {url}; {stay}", url);
    }
}
