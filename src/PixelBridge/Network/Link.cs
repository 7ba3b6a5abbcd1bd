using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace PixelBridge.Network;

/// <summary>A network interface as it stood at one moment.</summary>
internal sealed record Link(
    string Name,
    int Index,
    bool IsUp,
    bool IsLoopback,
    bool HasMulticast,
    IReadOnlyList<byte> Mac,
    IReadOnlyList<(IPAddress Address, int Prefix)> Addresses)
{
    private static readonly IPNetwork LinkLocal = IPNetwork.Parse("169.254.0.0/16");

    /// <summary>A link-local one comes last, since it may stand beside the address that the node is known by.</summary>
    public IEnumerable<(IPAddress Address, int Prefix)> Subnets => Addresses
        .Where(each => each.Address.AddressFamily == AddressFamily.InterNetwork)
        .OrderBy(each => LinkLocal.Contains(each.Address));

    public IEnumerable<IPAddress> IPv4 => Subnets.Select(each => each.Address);

    public bool HasIPv6 => Addresses.Any(each => each.Address.AddressFamily == AddressFamily.InterNetworkV6);

    public static Link[] All()
    {
        try
        {
            return [.. NetworkInterface.GetAllNetworkInterfaces().Select(Of)];
        }
        catch (NetworkInformationException)
        {
            // An interface went away while it was being read.
            return [];
        }
    }

    /// <summary>An IPv4 prefix as consoles show it: 24 is 255.255.255.0.</summary>
    public static IPAddress MaskOf(int prefix) => new IPNetwork(IPAddress.Broadcast, prefix).BaseAddress;

    /// <summary>By name or by one of its addresses. "lo" is the loopback on every system.</summary>
    public bool IsCalled(string wanted)
    {
        if (wanted == Name || (wanted == "lo" && IsLoopback)) return true;
        return IPAddress.TryParse(wanted, out IPAddress? given) && Addresses.Any(each => each.Address.Equals(given));
    }

    /// <summary>Its address on the peer's subnet, if it has one there.</summary>
    public IPAddress? AddressFacing(IPAddress peer) => Subnets
        .Where(each => new IPNetwork(each.Address, each.Prefix).Contains(peer))
        .OrderByDescending(each => each.Prefix)
        .Select(each => each.Address)
        .FirstOrDefault();

    private static Link Of(NetworkInterface adapter)
    {
        IPInterfaceProperties properties = adapter.GetIPProperties();
        bool loopback = adapter.NetworkInterfaceType == NetworkInterfaceType.Loopback;
        bool hasIndex = !OperatingSystem.IsWindows() || adapter.Supports(NetworkInterfaceComponent.IPv4);
        return new Link(
            Name: adapter.Name,
            Index: hasIndex ? properties.GetIPv4Properties().Index : 0,
            IsUp: adapter.OperationalStatus is OperationalStatus.Up or OperationalStatus.Unknown,
            IsLoopback: loopback,
            HasMulticast: loopback || adapter.SupportsMulticast,
            Mac: adapter.GetPhysicalAddress().GetAddressBytes(),
            Addresses: [.. properties.UnicastAddresses.Select(each => (each.Address, each.PrefixLength))]);
    }
}
