using System.Net;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Commands;

/// <summary>A web page's address as people give it: a host, with or without a port, or a link from a browser.</summary>
internal static class PageAddress
{
    /// <summary>Null if it is none of those.</summary>
    public static Uri? Parse(string text)
    {
        // Uri would take a bare number, such as 8080, for an IPv4 address.
        if (text.All(char.IsAsciiDigit)) return null;
        if (text.Contains("://", StringComparison.Ordinal)) return Link(text);
        if (!text.Contains(']') && text.Count(':') > 1 && IPAddress.TryParse(text, out _)) text = $"[{text}]";

        string authority = text.Split('/')[0];
        bool hasPort = authority.LastIndexOf(':') > authority.LastIndexOf(']');
        return Link("http://" + (hasPort ? text : text.Insert(authority.Length, $":{ListenAddress.Default.Port}")));
    }

    private static Uri? Link(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? link) && link.Scheme == Uri.UriSchemeHttp ? link : null;
}
