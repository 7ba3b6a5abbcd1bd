namespace PixelBridge.Dmx.ArtNet;

/// <summary>How a node's port-addresses are spread over ArtPollReply packets. Page n has BindIndex n + 1.</summary>
public static class PortPages
{
    internal const int PortsPerPage = 4, MostPages = 255;

    /// <summary>How many of these universes Art-Net can address but 255 replies have no room for.</summary>
    public static int Unlisted(IEnumerable<int> universes, int offset) => All(universes, offset).Skip(MostPages).Sum(page => page.Length);

    internal static int[][] Of(IEnumerable<int> universes, int offset) => [.. All(universes, offset).Take(MostPages)];

    // The ports of one reply share its Net and Sub-Net.
    private static IEnumerable<int[]> All(IEnumerable<int> universes, int offset) => universes
        .Select(universe => universe + offset)
        .Where(PollRange.All.Contains)
        .Order()
        .GroupBy(portAddress => portAddress >> 4)
        .SelectMany(subnet => subnet.Chunk(PortsPerPage));
}
