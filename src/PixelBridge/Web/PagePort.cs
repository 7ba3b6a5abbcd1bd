using System.Net;
using System.Net.Sockets;

namespace PixelBridge.Web;

internal static class PagePort
{
    public static bool IsEverywhere(IPAddress listen) =>
        listen.Equals(IPAddress.Any) || listen.Equals(IPAddress.IPv6Any);

    /// <summary>Why the page could not be served there; null if it could.</summary>
    /// <param name="served">Where it is now. That port is given up when it moves.</param>
    public static string? WhyNot(IPEndPoint wanted, IPEndPoint? served)
    {
        try
        {
            using var socket = new Socket(wanted.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(wanted.Port == served?.Port ? new IPEndPoint(wanted.Address, 0) : wanted);
            return null;
        }
        catch (SocketException e)
        {
            return e.SocketErrorCode switch
            {
                SocketError.AddressNotAvailable => $"this node has no address {wanted.Address}",
                SocketError.AddressAlreadyInUse => $"another program has port {wanted.Port}",
                SocketError.AccessDenied => "ports below 1024 are not allowed",
                _ => e.Message,
            };
        }
    }
}
