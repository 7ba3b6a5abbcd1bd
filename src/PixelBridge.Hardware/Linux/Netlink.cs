using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace PixelBridge.Hardware.Linux;

/// <summary>rtnetlink, by which the kernel tells of interfaces and addresses. .NET cannot open such a socket.</summary>
[SupportedOSPlatform("linux")]
internal static unsafe partial class Netlink
{
    /// <summary>RTMGRP_LINK, RTMGRP_IPV4_IFADDR and RTMGRP_IPV6_IFADDR.</summary>
    public const uint LinksAndAddresses = 0x1 | 0x10 | 0x100;

    private const int Family = 16;
    private const int RawAndCloseOnExec = 3 | 0x80000;

    /// <summary>Null where that is not allowed.</summary>
    /// <param name="groups">The kinds of change that it is told of.</param>
    public static Socket? Open(uint groups = 0)
    {
        int descriptor = OpenSocket(Family, RawAndCloseOnExec, 0);
        if (descriptor < 0) return null;
        var socket = new Socket(new SafeSocketHandle(descriptor, ownsHandle: true));

        // struct sockaddr_nl. The kernel picks the port.
        uint* address = stackalloc uint[] { Family, 0, groups };
        if (Bind(descriptor, address, 3 * sizeof(uint)) == 0) return socket;
        socket.Dispose();
        return null;
    }

    [LibraryImport("libc", EntryPoint = "socket")]
    private static partial int OpenSocket(int family, int type, int protocol);

    [LibraryImport("libc", EntryPoint = "bind")]
    private static partial int Bind(int socket, uint* address, int length);
}
