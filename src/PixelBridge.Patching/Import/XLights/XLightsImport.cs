using PixelBridge.Patching.Config;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Import;

/// <summary>An xLights show: each controller becomes a node, each port an output, and each model a segment.</summary>
internal sealed class XLightsImport(XLightsNetworks networks, XLightsStarts starts, Draft draft)
{
    private const int Most = Limits.PixelsPerOutput;

    // These have ports of their own, which are numbered apart from the pixel ports.
    private static readonly string[] OtherPorts =
        ["dmx", "opendmx", "pixelnet", "renard", "lor", "genericserial", "pwm", "led panel", "virtual matrix"];

    private readonly List<Wired> _wired = [];
    private int _strings;

    public static void Read(XmlTag layout, XmlTag controllers, Draft draft, ProblemList problems)
    {
        var networks = new XLightsNetworks(controllers);
        var tags = layout.All("models").SelectMany(list => list.All("model"));
        XLightsModel[] models = [.. tags.Select(tag => new XLightsModel(tag))];
        var import = new XLightsImport(networks, new XLightsStarts(models, networks), draft);
        bool hasStranger = false;
        foreach (XLightsModel model in models.TakeWhile(_ => !problems.IsFull))
        {
            try
            {
                import.Add(model);
            }
            catch (ImportException e)
            {
                // With another show's controllers, every model would have this one.
                bool isStranger = e.Remedy == XLightsStarts.OtherShow;
                if (!isStranger || !hasStranger) problems.Error(e.Place, e.Message, e.Remedy);
                hasStranger |= isStranger;
            }
        }
        if (problems.Errors == 0) import.Write();
    }

    // The controller shuffles what it receives as if that were red, green, blue and white.
    private static string OrderOf(XLightsModel model, string sent)
    {
        string places = "rgbw"[..sent.Length];
        string given = model.Connection.Text("colorOrder").ToLowerInvariant();
        if (given == "") return sent;
        if (given.Length < sent.Length) given += 'w';
        if (!SegmentReader.IsPermutation(given, places))
            throw model.Connection.Wrong("colorOrder", $"the pixels of {model.Title} have the colours {places}");
        return string.Concat(given.Select(colour => sent[places.IndexOf(colour)]));
    }

    private static PixelString StringOf(XLightsModel model, int channel, int nodes, XmlTag controller)
    {
        XmlTag settings = model.Connection;
        bool hasDefaults = controller.IsOn("FullxLightsControl");
        int? brightness = hasDefaults ? controller.Whole(100, "DefaultBrightnessUnderFullControl") : null;
        double? gamma = hasDefaults ? controller.Number("DefaultGammaUnderFullControl") : null;
        int group = Math.Max(1, settings.Whole(Most, "groupCount") ?? 1);
        string channels = model.Colours ?? new string('w', model.Width);
        string order = model.Colours is null ? channels : OrderOf(model, channels);
        return new PixelString(model.Title, channel, (int)Math.Min((long)nodes * group, Most + 1), channels, order)
        {
            Place = model.Tag.Place,
            Skip = settings.Whole(Most, "nullNodes") ?? 0,
            SkipAfter = settings.Whole(Most, "endNullNodes") ?? 0,
            Reverse = settings.IsOn("Reverse", "reverse"),
            Zigzag = settings.Whole(Most, "ZigZag", "zigZag") ?? 0,
            Group = group,
            Brightness = settings.Whole(100, "Brightness", "brightness") ?? brightness ?? 100,
            Gamma = settings.Number("gamma") ?? gamma ?? 1,
        };
    }

    private void LeaveOut(XLightsModel model, string why, string remedy) =>
        draft.LeaveOut(model.Title, why, remedy, model.Tag.Place);

    private void Add(XLightsModel model)
    {
        const string OnlyPixels = "only pixels with a port in xLights carry over";
        if (model.Port == 0)
            LeaveOut(model, model.Colours is null ? model.Description : "it is on no controller's port", OnlyPixels);
        else if (OtherPorts.Any(name => model.Protocol.StartsWith(name, StringComparison.Ordinal)))
            LeaveOut(model, $"it is on a {ProblemList.Quote(model.Protocol)} port", "keep its controller for it");
        else
            AddStrings(model);
    }

    private void AddStrings(XLightsModel model)
    {
        if (_strings > Limits.Segments)
            throw new ImportException(model.Tag.Place, $"there are over {Limits.Segments} strings", "split the show");

        // One of unknown size still has its place among the models of its port.
        NodeRange[]? known = model.Strings();
        NodeRange[] strings = known ?? [new NodeRange(0, 1)];
        _strings += strings.Length;
        foreach (var (index, channel) in starts.Of(model, strings).Index().Where(it => strings[it.Index].Count > 0))
        {
            XLightsNetwork? network = networks.At(channel);
            if (network?.Protocol is null)
            {
                string by = network is null ? "no controller has" : $"{ProblemList.Quote(network.Kind)} carries";
                LeaveOut(model, $"{by} its channels", "put it on a controller with E1.31, Art-Net or DDP");
                continue;
            }

            var (port, receiver) = model.PortOf(index);
            string? name = Draft.Name(model.Name);
            PixelString pixels = StringOf(model, channel, strings[index].Count, network.Controller.Tag) with
            {
                Name = strings.Length > 1 && name is not null ? $"{name} {index + 1}" : name,
                Fault = known is null || model.Colours is null ? model.Description : null,
                Receiver = receiver,
            };
            _wired.Add(new Wired(network, port, model, known is null ? pixels with { Channels = "" } : pixels));
        }
        if (strings.All(nodes => nodes.Count == 0)) LeaveOut(model, "it has no nodes", "give it some in xLights");
        if (strings.Length > 1 && model.Kind == "Custom" && model.Tag.IsOn("Advanced"))
            draft.Warn($"{model.Title} has a start channel for each string", "check their 'pixels'", model.Tag.Place);
    }

    private void Write()
    {
        var rows = networks.Rows([.. _wired.Select(each => each.Network.Controller)], out SequenceLayout layout);
        var sequences = new SequenceCheck(layout, draft);
        var names = new HostNames(draft);
        var protocols = new HashSet<string?>();
        var controllers = _wired.GroupBy(each => each.Network.Controller).OrderBy(each => each.Key.Start);
        foreach (var wired in controllers)
        {
            XLightsController controller = wired.Key;
            string node = names.Add(controller);
            int before = draft.Outputs.Count;
            foreach (var onPort in Settled([.. wired]).GroupBy(each => each.Port).OrderBy(each => each.Key))
                PortImport.Read(PortOf(controller, node, onPort.Key, onPort), rows[controller], sequences, draft);
            if (draft.Outputs.Count == before) continue;

            string?[] own = [.. networks.ProtocolsOf(controller)];
            protocols.UnionWith(own);
            ListDifferences(controller, getsDdp: own.Contains("ddp"));
        }
        if (draft.HasSeveralNodes) names.ListChanges();
        sequences.Report("to play one, set the E1.31 and Art-Net pixel controllers to DDP in xLights and import again");
        if (protocols.IsSupersetOf(["sacn", "artnet"]))
            draft.Warn("every node now takes both sACN and Art-Net", "do not use one universe number for both");
        draft.Top = draft.Keys(("input", draft.Input(protocols)));
    }

    // A model's later strings may land on a port where another model starts. The oldest files chained them instead.
    private Wired[] Settled(Wired[] wired)
    {
        ILookup<int, XLightsModel> starting = wired.ToLookup(each => each.Model.Port, each => each.Model);
        bool Clashes(Wired each) => each.Port != each.Model.Port && starting.Contains(each.Port);
        var chained = new HashSet<XLightsModel>();
        foreach (Wired each in wired.Where(Clashes).DistinctBy(each => each.Model))
        {
            XLightsModel model = each.Model;
            string found = $"the strings of {model.Title} reach port {each.Port}, " +
                $"which {starting[each.Port].First().Title} is on";
            string done = model.IsOldest ? $"they are all chained on port {model.Port}" : "they share that port";
            draft.Warn(found, $"{done}, so check the wiring", model.Tag.Place);
            if (model.IsOldest) chained.Add(model);
        }
        return [.. wired.Select(each => chained.Contains(each.Model) ? each with { Port = each.Model.Port } : each)];
    }

    private Port PortOf(XLightsController controller, string node, int number, IEnumerable<Wired> onPort)
    {
        Wired[] ordered = [.. onPort.OrderBy(each => (each.Pixels.Receiver, each.Pixels.Channel))];
        foreach (var (before, later) in ordered.Zip(ordered.Skip(1), (one, next) => (one.Model, next.Model)))
        {
            bool Lacks(string key) => before.Connection.Text(key) != "" && later.Connection.Text(key) == "";
            if (!Lacks("colorOrder") && !Lacks("groupCount")) continue;
            string found = $"{later.Title} sets no colour order or grouping, and the model before it does";
            draft.Warn(found, "some controllers carry those on, so check 'order' and 'group'", later.Tag.Place);
        }

        string title = $"port {number} of {controller.Title}";
        return new Port($"port {number}", title, ordered[0].Model.Protocol, [.. ordered.Select(each => each.Pixels)])
        {
            Node = node,
            Controller = controller.Title,
        };
    }

    private void ListDifferences(XLightsController controller, bool getsDdp)
    {
        XmlTag tag = controller.Tag;
        if (tag.Text("ActiveState") == "Inactive" || tag.Text("Active") == "0" || tag.Text("Enabled") == "No")
            draft.Warn($"{controller.Title} is switched off", "it is imported all the same", tag.Place);
        if (getsDdp)
            draft.Warn("DDP has no universes", "'ddp_byte' places its segments, and their addresses place an .fseq");
        if (!tag.IsOn("FullxLightsControl"))
            draft.Warn("what was set on a controller's own page is not here", "check 'order', 'reverse', 'brightness'");
    }

    /// <summary>One string, and where it is plugged in.</summary>
    private sealed record Wired(XLightsNetwork Network, int Port, XLightsModel Model, PixelString Pixels);
}
