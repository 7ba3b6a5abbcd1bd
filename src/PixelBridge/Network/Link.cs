using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace PixelBridge.Network;

/// <summary>A network interface as it stood at one moment.</summary>
internal sealed record Link(string Name, int Index, bool IsUp, bool IsLoopback, bool HasMulticast, IReadOnlyList<byte> Mac,
    IReadOnlyList<(IPAddress Address, int Prefix)> Addresses)
{
    public IEnumerable<IPAddress> IPv4 =>
        Addresses.Select(each => each.Address).Where(address => address.AddressFamily == AddressFamily.InterNetwork);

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

    /// <summary>By name or by one of its addresses. "lo" is the loopback on every system.</summary>
    public bool IsCalled(string wanted) =>
        wanted == Name || (wanted == "lo" && IsLoopback) ||
            (IPAddress.TryParse(wanted, out IPAddress? address) && Addresses.Any(each => each.Address.Equals(address)));

    /// <summary>Its address on the peer's subnet, if it has one there.</summary>
    public IPAddress? AddressFacing(IPAddress peer) => Addresses
        .Where(each => each.Address.AddressFamily == AddressFamily.InterNetwork && new IPNetwork(each.Address, each.Prefix).Contains(peer))
        .OrderByDescending(each => each.Prefix)
        .Select(each => each.Address)
        .FirstOrDefault();

    private static Link Of(NetworkInterface adapter)
    {
        IPInterfaceProperties properties = adapter.GetIPProperties();
        bool loopback = adapter.NetworkInterfaceType == NetworkInterfaceType.Loopback;
        int index =
            OperatingSystem.IsWindows() && !adapter.Supports(NetworkInterfaceComponent.IPv4) ? 0 : properties.GetIPv4Properties().Index;
        return new Link(
            adapter.Name, index, adapter.OperationalStatus is OperationalStatus.Up or OperationalStatus.Unknown, loopback,
            loopback || adapter.SupportsMulticast, adapter.GetPhysicalAddress().GetAddressBytes(),
            [.. properties.UnicastAddresses.Select(each => (each.Address, each.PrefixLength))]);
    }
}
