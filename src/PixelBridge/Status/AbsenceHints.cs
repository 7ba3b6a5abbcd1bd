using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Network;
using PixelBridge.Patching;

namespace PixelBridge.Status;

/// <summary>Why nothing arrives for some of the patch.</summary>
internal static class AbsenceHints
{
    public static IEnumerable<string> For(NodeSnapshot node)
    {
        if (node.AbsentInterface is { } absent)
        {
            string remedy = "Connect it, or correct 'interface' in the patch.";
            return [$"Nothing can arrive, because there is no interface '{absent}'. {remedy}"];
        }
        UniverseSources[] universes = node.Sources.Universes;
        int[] silent = [.. universes.Where(each => each.Sources.Length == 0).Select(each => each.Number)];
        if (silent.Length == 0 || node.Show.Ddp.State == FeedState.Live) return [];

        IReadOnlyList<Stray> strays = node.Show.Traffic.Strays(node.Show.TakenAt);
        string[] offByOne = [.. strays.Select(stray => OffByOne(node, stray, silent)).OfType<string>()];
        if (offByOne.Length > 0) return offByOne;

        string missing = Phrases.Universes(silent);
        if (node.Trends.Previews > 0)
            return [$"No live levels arrive for {missing}, only preview data. Take the console out of blind."];
        if (silent.Length < universes.Length)
        {
            const string Remedy = "Check that the console sends that far.";
            return [$"Nothing is arriving for {missing}, though it is for others. {Remedy}"];
        }
        if (strays.Count > 0) return strays.GroupBy(stray => stray.Protocol).Select(each => Elsewhere(each, missing));

        string protocols = string.Join(" or ", node.Show.Plan.Input.Protocols.Select(protocol => protocol.Title()));
        string check = $"Check the cable, and that the console sends {protocols} on {missing}.";
        return [$"Nothing is arriving. {check} {Where(node)}"];
    }

    private static string Where(NodeSnapshot node)
    {
        IEnumerable<Link> links = node.Links.Where(link => link.IsUp && (!link.IsLoopback || node.Links.Count == 1));
        string[] addresses = [.. links.SelectMany(link => link.IPv4.Select(address => $"{address} ({link.Name})"))];
        if (addresses.Length == 0) return "This node has no network address.";
        return $"This node is at {string.Join(", ", addresses)}.";
    }

    // A console that counts from the other end also feeds all but one of a row of universes, each with its
    // neighbour's levels.
    private static string? OffByOne(NodeSnapshot node, Stray stray, int[] silent)
    {
        if (stray.Protocol == Protocol.Ddp) return null;
        int offset = stray.Protocol == Protocol.ArtNet ? node.Show.Plan.Input.ArtNetOffset : 0;
        int landsOn = (int)stray.Number - offset;
        foreach (int step in (int[])[1, -1])
        {
            int last = landsOn;
            while (node.Sources.Find(last + step) is not null) last += step;
            if (last == landsOn || !silent.Contains(last)) continue;
            string remedy = stray.Protocol == Protocol.ArtNet
                ? $"Set artnet_offset: {offset - step}."
                : "Change the console's universe or the patch's address.";
            return $"{stray.Protocol.Title()} universe {stray.Number} is arriving from {stray.From} " +
                $"but is not patched; universe {landsOn + step} is. {remedy}";
        }
        return null;
    }

    private static string Elsewhere(IGrouping<Protocol, Stray> strays, string missing)
    {
        var (protocol, first, from, _) = strays.First();
        if (protocol == Protocol.Ddp)
            return $"DDP is arriving from {from} at byte {first}, outside the patch. Set ddp_offset: {first}.";
        string sent = Phrases.Universes(strays.Select(stray => (int)stray.Number));
        return $"{protocol.Title()} is arriving from {from} for {sent}, " +
            $"but the patch uses {missing}. Change one of them.";
    }
}
