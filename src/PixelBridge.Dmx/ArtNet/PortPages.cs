namespace PixelBridge.Dmx.ArtNet;

/// <summary>
/// How a node's port-addresses are spread over ArtPollReply packets. Page n has BindIndex n + 1. xLights reads only a
/// page's first port, so each has a page of its own while there are enough pages.
/// </summary>
public static class PortPages
{
    internal const int MostPorts = 4;
    internal const int MostPages = 255;

    /// <summary>How many of these universes Art-Net can address but 255 replies have no room for.</summary>
    public static int Unlisted(IEnumerable<int> universes, int offset)
    {
        ReadOnlySpan<int> rest = Addressable([.. universes.Order()], offset);
        for (int page = 0; page < MostPages; page++) rest = rest[FirstPage(rest, offset, MostPorts).Length..];
        return rest.Length;
    }

    /// <summary>The universes on a page; none if there is no such page.</summary>
    /// <param name="universes">In ascending order.</param>
    internal static ReadOnlySpan<int> Page(ReadOnlySpan<int> universes, int offset, int page)
    {
        if (page >= MostPages) return [];
        ReadOnlySpan<int> rest = Addressable(universes, offset);
        int ports = rest.Length <= MostPages ? 1 : MostPorts;
        for (int earlier = 0; earlier < page; earlier++) rest = rest[FirstPage(rest, offset, ports).Length..];
        return FirstPage(rest, offset, ports);
    }

    /// <summary>Both count from 1. Null for a universe that is on no page.</summary>
    /// <param name="universes">In ascending order.</param>
    internal static (int BindIndex, int Port)? PlaceOf(int universe, ReadOnlySpan<int> universes, int offset)
    {
        for (int page = 0; page < MostPages; page++)
        {
            int port = Page(universes, offset, page).IndexOf(universe);
            if (port >= 0) return (page + 1, port + 1);
        }
        return null;
    }

    private static ReadOnlySpan<int> Addressable(ReadOnlySpan<int> universes, int offset)
    {
        int first = universes.IndexOfAnyInRange(-offset, ArtNetPacket.LastPortAddress - offset);
        int last = universes.LastIndexOfAnyInRange(-offset, ArtNetPacket.LastPortAddress - offset);
        return first < 0 ? [] : universes[first..(last + 1)];
    }

    // The ports of one reply share its Net and Sub-Net.
    private static ReadOnlySpan<int> FirstPage(ReadOnlySpan<int> universes, int offset, int ports)
    {
        ReadOnlySpan<int> page = universes[..Math.Min(universes.Length, ports)];
        for (int port = 1; port < page.Length; port++)
        {
            if ((page[port] + offset) >> 4 != (page[0] + offset) >> 4) return page[..port];
        }
        return page;
    }
}
