using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Network;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Status;

/// <summary>Why nothing arrives for some of the patch. What was heard on the network comes before any guess.</summary>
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

        string missing = Name(node, silent);
        if (node.Trends.Previews > 0)
            return [$"No live levels arrive for {missing}, only preview data. Take the console out of blind."];
        if (silent.Length < universes.Length)
        {
            string remedy = silent.Contains(0) && node.Show.Plan.Input.Takes(Protocol.Sacn)
                ? "sACN has no universe 0: send it by Art-Net, or count the patch from 1."
                : "Check that the console sends that far.";
            return [$"Nothing is arriving for {missing}, though it is for others. {remedy}"];
        }

        var elsewhere = strays.GroupBy(stray => stray.Protocol).Select(each => Elsewhere(node, each, missing));
        string[] heard = [.. elsewhere, .. SwitchedOff(node), .. Announced(node, missing), .. OtherSubnets(node)];
        return heard.Length > 0 ? heard : [Silence(node, missing)];
    }

    // DDP has no universes.
    private static string Name(NodeSnapshot node, int[] universes)
    {
        string outputs = OutputsOn(node, universes);
        if (node.Show.Plan.Input.Protocols is [Protocol.Ddp]) return outputs;
        return $"{Phrases.Universes(universes)} ({outputs})";
    }

    private static string OutputsOn(NodeSnapshot node, int[] universes)
    {
        HashSet<int> wanted = [.. universes];
        IEnumerable<OutputPlan> outputs = node.Show.NodePlan.Outputs;
        OutputPlan[] fed = [.. outputs.Where(output => node.Channels.UniversesOf[output].Any(wanted.Contains))];
        if (fed.Length == 0) return "show_channel";
        string names = Phrases.Outputs(fed);
        return char.ToLowerInvariant(names[0]) + names[1..];
    }

    private static IEnumerable<string> SwitchedOff(NodeSnapshot node)
    {
        foreach (Protocol protocol in Enum.GetValues<Protocol>().Except(node.Show.Plan.Input.Protocols))
        {
            if (node.Show.Traffic.LastHeard(protocol, node.Show.TakenAt) is not { } from) continue;
            yield return
                $"{protocol.Title()} is arriving from {from}, but the patch has it switched off. " +
                $"Add {Phrases.Key(protocol)} to input.protocols.";
        }
    }

    // Multicast of other universes never reaches the node, but each source's list of its universes does.
    private static IEnumerable<string> Announced(NodeSnapshot node, string missing)
    {
        var lists = node.Show.Traffic.Announcements(node.Show.TakenAt).Where(each => each.Count > 0);
        foreach (Announcement list in lists.OrderByDescending(each => each.HeardAt))
        {
            string source = $"sACN source '{list.Name}' at {list.From}";
            if (list.Patched is { } patched && node.Sources.Find(patched) is { } universe)
            {
                // The list is from before it stopped.
                if (universe.State == FeedState.Lost) continue;
                yield return
                    $"{source} says that it sends universe {patched}, but nothing is arriving for {missing}. " +
                    "Check that its output is on, where it sends unicast, and the switch's IGMP snooping.";
            }
            else
            {
                yield return $"{source} sends {UniversesOf(list)}, but the patch uses {missing}. Change one of them.";
            }
        }
    }

    private static string UniversesOf(Announcement list)
    {
        int span = list.Highest - list.Lowest + 1;
        if (list.Count >= span) return Phrases.Universes(Enumerable.Range(list.Lowest, span));
        return $"{list.Count} universes from {list.Lowest} to {list.Highest}";
    }

    // Polls and multicast cross from one subnet to another on the same switch, but unicast and most broadcast do not.
    private static IEnumerable<string> OtherSubnets(NodeSnapshot node)
    {
        if (HasWorked(node) || Subnets(node) is not { } subnets) yield break;
        foreach (Protocol protocol in node.Show.Plan.Input.Protocols)
        {
            if (node.Show.Traffic.LastHeard(protocol, node.Show.TakenAt) is not { IsIPv4: true } from) continue;
            if (node.Links.Any(link => link.AddressFacing(from.ToAddress()) is not null)) continue;
            yield return
                $"A console at {from} is heard by {protocol.Title()}, but it is in another subnet. " +
                $"This node is at {subnets}. Give both an address in the same subnet, with the same mask.";
        }
    }

    private static string Silence(NodeSnapshot node, string missing)
    {
        if (Subnets(node) is not { } subnets)
            return $"Nothing is arriving for {missing}, and this node has no network address. Check the cable.";
        if (Array.Exists(node.Sources.Universes, universe => universe.LastTerminated is not null))
            return $"Nothing is arriving for {missing}: the console ended its stream. Turn its output on again.";

        string only = node.OnlyInterface is { } name ? $" It listens only on '{name}', as 'interface' says." : "";
        string protocols = string.Join(" or ", node.Show.Plan.Input.Protocols.Select(protocol => protocol.Title()));
        return $"Nothing is arriving for {missing}. Check that the console sends that by {protocols}, " +
            $"that it is in this node's subnet, and the cable. This node is at {subnets}.{only}";
    }

    private static bool HasWorked(NodeSnapshot node) =>
        node.Show.Ddp.State == FeedState.Lost ||
        Array.Exists(node.Sources.Universes, universe => universe.State == FeedState.Lost);

    private static string? Subnets(NodeSnapshot node)
    {
        string[] subnets =
        [
            .. from link in node.Links
               where link.IsUp && (!link.IsLoopback || node.Links.Count == 1)
               from subnet in link.Subnets
               select $"{subnet.Address} ({link.Name}, mask {Link.MaskOf(subnet.Prefix)})",
        ];
        return subnets.Length > 0 ? string.Join(", ", subnets) : null;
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
                $"but is not patched; universe {landsOn + step} is. Nothing arrives for {Name(node, [last])}. {remedy}";
        }
        return null;
    }

    private static string Elsewhere(NodeSnapshot node, IGrouping<Protocol, Stray> strays, string missing)
    {
        var (protocol, first, from, _) = strays.First();
        if (protocol == Protocol.Ddp)
        {
            string outside = $"DDP is arriving from {from} at byte {first}, outside the patch";
            return node.Show.NodePlan.DdpSegments.FirstOrDefault()?.Segment.DdpByte is { } fixedByte
                ? $"{outside}, which starts at ddp_byte: {fixedByte}. Change one of them."
                : $"{outside}. Set ddp_offset: {first}.";
        }
        string sent = Phrases.Universes(strays.Select(stray => (int)stray.Number));
        return $"{protocol.Title()} is arriving from {from} for {sent}, " +
            $"but the patch uses {missing}. Change one of them.";
    }
}
