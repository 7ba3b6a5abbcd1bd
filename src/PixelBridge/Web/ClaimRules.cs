using System.Net;
using PixelBridge.Network;

namespace PixelBridge.Web;

/// <summary>Who may choose a new node's key, and what it may be.</summary>
internal static class ClaimRules
{
    public const int ShortestKey = 8;
    public const int LongestKey = 100;

    /// <summary>From power-on, so that whoever claims a node has had their hands on it.</summary>
    public static readonly TimeSpan Window = TimeSpan.FromMinutes(15);

    public static bool IsKey(string key) => key.Length is >= ShortestKey and <= LongestKey && !key.Any(char.IsControl);

    public static bool IsOnOwnSubnet(IPAddress visitor, IEnumerable<Link> links)
    {
        IPAddress address = visitor.IsIPv4MappedToIPv6 ? visitor.MapToIPv4() : new(visitor.GetAddressBytes());
        bool Holds((IPAddress Address, int Prefix) own) => new IPNetwork(own.Address, own.Prefix).Contains(address);
        return address.IsIPv6LinkLocal || links.SelectMany(link => link.Addresses).Any(Holds);
    }

    /// <summary>Another site can point its own name at the node, but not an address or a name with no domain.</summary>
    /// <param name="host">From the Host header, without the port.</param>
    public static bool IsLocalName(string host)
    {
        string name = host.TrimEnd('.');
        if (IPAddress.TryParse(name, out _) || name.EndsWith(".local", StringComparison.OrdinalIgnoreCase)) return true;
        return name != "" && !host.Contains('.');
    }

    /// <param name="origin">The Origin header. Browsers send it with every POST, and scripts do not.</param>
    /// <param name="host">The Host header.</param>
    public static bool IsFromOwnPage(string origin, string host) =>
        origin == "" || origin.Equals($"http://{host}", StringComparison.OrdinalIgnoreCase);
}
