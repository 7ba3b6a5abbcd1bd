using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Import;

/// <param name="Tag">Its Controller element, or in an older file its first network.</param>
/// <param name="Start">Its first channel, from 0.</param>
internal sealed record XLightsController(string Name, XmlTag Tag, int Start)
{
    public string Title => $"controller {ProblemList.Quote(Name)}";
}

/// <param name="Kind">As xLights spells it, such as E131.</param>
/// <param name="Block">For DDP its universe is only a number to refer to it by.</param>
internal sealed record XLightsNetwork(XLightsController Controller, XmlTag Tag, string Kind, ChannelBlock Block)
{
    /// <summary>Null for one that PixelBridge does not receive.</summary>
    public string? Protocol => Kind switch { "E131" => "sacn", "ArtNet" => "artnet", "DDP" => "ddp", _ => null };
}

/// <summary><c>xlights_networks.xml</c>: every network in turn, whether on or off, makes one row of channels.</summary>
internal sealed class XLightsNetworks
{
    public const int MostChannels = 100_000_000;

    private readonly List<XLightsNetwork> _networks = [];
    private readonly Dictionary<string, XLightsController> _controllers = [];
    private readonly ChannelRow _all;
    private readonly Dictionary<int, XLightsNetwork> _byStart;
    private int _channels;

    public XLightsNetworks(XmlTag root)
    {
        if (root.Name != "Networks")
            throw new ImportException(root.Place, "this is not xLights' list of controllers", ImportException.Resave);
        foreach (XmlTag tag in root.Children.Where(tag => tag.Name is "Controller" or "network"))
        {
            // An older file has networks alone, and those of one host are one controller.
            bool isOlder = tag.Name == "network";
            string name = isOlder ? tag.Text("ComPort", "NetworkType") : tag.Text("Name", "IP");
            _controllers.TryAdd(name, new XLightsController(name, tag, _channels));
            foreach (XmlTag network in isOlder ? [tag] : tag.All("network")) Add(network, _controllers[name]);
        }
        _all = new ChannelRow([.. _networks.Select(network => network.Block)]);
        _byStart = _networks.ToDictionary(network => network.Block.Start);
    }

    public XLightsNetwork? At(int channel) => _all.Find(channel) is { } block ? _byStart[block.Start] : null;

    public IEnumerable<string?> ProtocolsOf(XLightsController controller) =>
        _networks.Where(network => network.Controller == controller).Select(network => network.Protocol);

    /// <summary>A controller's first channel. An older file names a network by its description.</summary>
    public int? StartOf(string name) => _controllers.GetValueOrDefault(name)?.Start
        ?? _networks.Find(network => network.Tag.Text("Description") == name)?.Block.Start;

    /// <summary>The first channel of the first network with this universe.</summary>
    /// <param name="host">Empty for any.</param>
    public int? StartOf(string host, int universe)
    {
        bool Holds(XLightsNetwork network) =>
            universe >= network.Block.Universe && universe <= network.Block.LastUniverse
            && (host == "" || host.Equals(network.Tag.Text("ComPort"), StringComparison.OrdinalIgnoreCase));
        if (_networks.Find(Holds)?.Block is not { } block) return null;
        return block.Start + (universe - block.Universe) * block.Size;
    }

    /// <summary>What each of these controllers receives. DDP gets universes that the show does not send.</summary>
    public Dictionary<XLightsController, ChannelRow> Rows(HashSet<XLightsController> wired, out SequenceLayout layout)
    {
        var used = _networks.FindAll(each => each.Protocol is not null && wired.Contains(each.Controller));
        HashSet<string?> taken = [.. used.Select(each => each.Protocol).Where(protocol => protocol != "ddp")];
        ChannelBlock[] sent = [.. _networks.Where(each => taken.Contains(each.Protocol)).Select(each => each.Block)];
        ChannelBlock[] own = [.. used.Where(each => each.Protocol != "ddp").Select(each => each.Block)];
        ChannelBlock[] ddp = [.. used.Where(each => each.Protocol == "ddp").Select(DdpBlockOf)];
        layout = SequenceLayout.For(own, ddp, sent);

        return own.Concat(layout.Place(ddp, sent))
            .OrderBy(block => block.Start)
            .GroupBy(block => _byStart[block.Start].Controller)
            .ToDictionary(blocks => blocks.Key, blocks => new ChannelRow([.. blocks]));
    }

    private static ChannelBlock DdpBlockOf(XLightsNetwork network) =>
        network.Block with { FirstByte = network.Tag.IsOn("KeepChannelNumbers") ? network.Block.Start : 0 };

    private void Add(XmlTag tag, XLightsController controller)
    {
        string kind = tag.Text("NetworkType");
        bool hasUniverses = kind is "E131" or "ArtNet";
        int size = tag.Whole(hasUniverses ? Dmx.Merging.Universe.Slots : MostChannels, "MaxChannels") ?? 0;
        int count = hasUniverses ? Math.Max(1, tag.Whole(ushort.MaxValue, "NumUniverses") ?? 1) : 1;
        int universe = tag.Whole(hasUniverses ? ushort.MaxValue : MostChannels, "BaudRate") ?? 1;
        if (size == 0) return;

        var block = new ChannelBlock(_channels, count * size, universe, size);
        if (block.End > MostChannels) throw tag.Wrong("MaxChannels", $"a show ends at channel {MostChannels}");
        _networks.Add(new XLightsNetwork(controller, tag, kind, block));
        _channels = block.End;
    }
}
