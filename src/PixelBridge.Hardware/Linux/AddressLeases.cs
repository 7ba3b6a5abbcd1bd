using System.Net;
using System.Net.Sockets;
using System.Runtime.Versioning;

namespace PixelBridge.Hardware.Linux;

/// <summary>
/// Asks the kernel, by rtnetlink, which IPv4 addresses will expire. Every DHCP client gives its address a lifetime.
/// </summary>
[SupportedOSPlatform("linux")]
internal static class AddressLeases
{
    private const int NewAddress = 20;
    private const int LocalAttribute = 2;
    private const int PermanentFlag = 0x80;

    // A struct nlmsghdr, then a struct ifaddrmsg.
    private const int FlagsAt = 18;
    private const int HeadersLength = 24;

    // RTM_GETADDR with NLM_F_REQUEST and NLM_F_DUMP, for AF_INET.
    private static ReadOnlySpan<byte> Request =>
        [HeadersLength, 0, 0, 0, 22, 0, 0x01, 0x03, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>False also where the kernel cannot be asked.</summary>
    public static bool IsLeased(IPAddress address)
    {
        using Socket? socket = Netlink.Open();
        if (socket is null) return false;
        socket.ReceiveTimeout = 100;
        try
        {
            socket.Send(Request);
            return Search(socket, address.GetAddressBytes());
        }
        catch (SocketException)
        {
            return false;
        }
    }

    private static bool Search(Socket socket, ReadOnlySpan<byte> address)
    {
        Span<byte> buffer = stackalloc byte[8192];
        while (true)
        {
            ReadOnlySpan<byte> rest = buffer[..socket.Receive(buffer)];
            while (!rest.IsEmpty)
            {
                if (BitConverter.ToUInt16(rest[4..]) != NewAddress) return false;
                ReadOnlySpan<byte> message = rest[..BitConverter.ToInt32(rest)];
                if (LocalAddressIn(message).SequenceEqual(address)) return (message[FlagsAt] & PermanentFlag) == 0;
                rest = After(message.Length, rest);
            }
        }
    }

    private static ReadOnlySpan<byte> LocalAddressIn(ReadOnlySpan<byte> message)
    {
        ReadOnlySpan<byte> rest = message[HeadersLength..];
        while (!rest.IsEmpty)
        {
            int length = BitConverter.ToUInt16(rest);
            if (BitConverter.ToUInt16(rest[2..]) == LocalAttribute) return rest[4..length];
            rest = After(length, rest);
        }
        return [];
    }

    // Messages and their attributes begin at multiples of four.
    private static ReadOnlySpan<byte> After(int length, ReadOnlySpan<byte> bytes) =>
        bytes[Math.Min((length + 3) & ~3, bytes.Length)..];
}
