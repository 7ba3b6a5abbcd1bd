using System.Net.Sockets;
using PixelBridge.Hardware.Linux;

namespace PixelBridge.Network;

/// <summary>
/// The interfaces, read again only when Linux has told of a change, since reading them costs as much as ten frames.
/// Elsewhere they are read each time. One thread at a time may use it.
/// </summary>
internal sealed class LinkWatch : IDisposable
{
    private readonly Socket? _news = OperatingSystem.IsLinux() ? Netlink.Open(Netlink.LinksAndAddresses) : null;
    private Link[] _links = [];

    public Link[] All()
    {
        // The news is taken first, so that a change during the reading is seen next time.
        if (TakeNews() || _links.Length == 0) _links = Link.All();
        return _links;
    }

    public void Dispose() => _news?.Dispose();

    private bool TakeNews()
    {
        if (_news is null) return true;
        Span<byte> unread = stackalloc byte[1];
        bool hasNews = false;
        while (_news.Poll(0, SelectMode.SelectRead))
        {
            // What changed is of no interest, nor whether some messages were lost.
            _news.Receive(unread, SocketFlags.None, out SocketError _);
            hasNews = true;
        }
        return hasNews;
    }
}
