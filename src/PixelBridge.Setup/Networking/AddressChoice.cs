using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace PixelBridge.Setup.Networking;

/// <summary>How an interface is to get its IPv4 address.</summary>
/// <param name="Address">With its prefix, as 2.0.0.10/8. Null for DHCP.</param>
internal sealed partial record AddressChoice(string Interface, string? Address, string? Gateway)
{
    private const int LongestPrefix = 30;
    private const int FirstMulticastByte = 224;

    /// <summary>The fixed address without its prefix.</summary>
    public string? Host() => Address?.Split('/')[0];

    /// <summary>What is wrong with it, with the remedy; null if nothing is.</summary>
    public string? Mistake()
    {
        if (!InterfaceName().IsMatch(Interface)) return "The interface must be named as it is listed, such as eth0.";
        if (Address is null) return Gateway is null ? null : "With DHCP the server names the gateway; leave it out.";
        if (Address.Split('/') is not [var host, var digits] || Parse(host) is not { } address)
            return "Write the address with its prefix: 2.0.0.10/8 for the mask 255.0.0.0, or /24 for 255.255.255.0.";
        if (!int.TryParse(digits, out int prefix) || digits != $"{prefix}" || prefix is < 1 or > LongestPrefix)
            return $"The prefix after the / must be from 1 to {LongestPrefix}; the mask 255.255.255.0 is /24.";

        uint mask = uint.MaxValue << (32 - prefix);
        if (!IsForADevice(address, mask))
            return $"{Address} is kept for broadcasts, the network itself or another purpose; choose another address.";
        if (Gateway is null) return null;
        bool isNeighbour = Parse(Gateway) is { } gateway && IsForADevice(gateway, mask) &&
            gateway != address && (gateway & mask) == (address & mask);
        return isNeighbour ? null : $"The gateway must be another address on the network of {Address}, or be left out.";
    }

    // IPAddress would also take "10.1" and "010.0.0.1", and read them as nobody means them.
    private static uint? Parse(string text)
    {
        if (!IPAddress.TryParse(text, out IPAddress? address) || address.ToString() != text) return null;
        if (address.AddressFamily != AddressFamily.InterNetwork) return null;
        return BinaryPrimitives.ReadUInt32BigEndian(address.GetAddressBytes());
    }

    private static bool IsForADevice(uint address, uint mask)
    {
        uint host = address & ~mask;
        return address >> 24 is not (0 or 127 or >= FirstMulticastByte) && host != 0 && host != ~mask;
    }

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9_.-]{0,14}\z")]
    private static partial Regex InterfaceName();
}
