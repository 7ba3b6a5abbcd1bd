using PixelBridge.Patching.Config;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Import;

/// <summary>
/// Falcon Player's <c>co-pixelStrings.json</c>: a port becomes an output, and its virtual strings the segments.
/// </summary>
internal sealed class FppImport(FppUniverses universes, Draft draft)
{
    private const int Most = Limits.PixelsPerOutput;

    public static void Read(Json root, Json? inputs, Draft draft)
    {
        Json[] capes = [.. root["channelOutputs"].Items];
        if (capes.Any(cape => cape["universes"].Exists))
            throw root.Wrong("these are the universes that FPP sends", "give its co-pixelStrings.json");

        var universes = new FppUniverses(inputs, draft);
        var import = new FppImport(universes, draft);
        foreach (var (index, cape) in capes.Index())
        {
            string type = ProblemList.Quote(cape["type"].Text());
            string prefix = capes.Length > 1 ? $"cape {index + 1} " : "";
            if (!cape["outputs"].Exists)
                draft.Warn($"the output {type} is left out", "only pixel strings carry over");
            else if (!cape["enabled"].IsOn(absent: true))
                draft.Warn($"the output {type} is switched off", "it is imported all the same");
            foreach (var (place, port) in cape["outputs"].Items.Index())
                import.ReadPort(port, $"{prefix}port {port["portNumber"].Whole(place) + 1}");
        }
        if (universes.Protocols.Count > 0)
            draft.Top = draft.Keys(("input", draft.Keys(("protocols", universes.Protocols))));
    }

    private static IEnumerable<Json> Strings(Json list) =>
        list.Items.Where(each => each["pixelCount"].Whole(0, 0, Most) > 0);

    private static string OrderOf(Json each) =>
        each["colorOrder"].Text().ToLowerInvariant() is { Length: > 0 } order ? order : "rgb";

    private void ReadPort(Json port, string title)
    {
        if ("BCDEF".Any(receiver => Strings(port[$"virtualStrings{receiver}"]).Any()))
        {
            string found = $"the strings on the later smart receivers of {title} are left out";
            draft.Warn(found, "give each an output of its own");
        }
        Json[] strings = [.. Strings(port["virtualStrings"])];
        if (strings.Length == 0 || !draft.HasRoomFor(title)) return;
        string protocol = port["protocol"].Text().ToLowerInvariant();
        if (protocol is not ("" or "ws2811" or "ws2812" or "sk6812"))
        {
            string found = $"{title} speaks {ProblemList.Quote(protocol)}";
            draft.Warn(found, "PixelBridge sends the SK6812's signal, so check the strip");
        }

        string order = OrderOf(strings[0]);
        string dies = order.Length == 4 ? "rgbw" : "rgb";
        var segments = new List<Mapping>();
        int dark = 0;
        int total = 0;
        foreach (var (index, each) in strings.Index())
        {
            string part = $"string {index + 1} of {title}";
            int pixels = each["pixelCount"].Whole(0);
            if (!SegmentReader.IsPermutation(OrderOf(each), dies) || total > Most)
            {
                string why = total > Most
                    ? $"they are past the limit of {Most} pixels"
                    : $"its colour order is not one of {dies}";
                draft.Warn($"{part} and any after it are left out: {why}", "give them an output of their own");
                break;
            }

            dark += each["nullNodes"].Whole(0, 0, Most);
            total += pixels;
            Mapping? segment = ReadString(each, part, dark, order, dies);
            if (segment is not null) segments.Add(segment);
            dark = (segment is null ? dark + pixels : 0) + each["endNulls"].Whole(0, 0, Most);
        }
        if (segments.Count == 0) return;
        if (dark > 0) draft.Warn($"the {dark} dark pixels at the end of {title} are left out", "they get no data");

        int[] brightness = [.. strings.Select(each => each["brightness"].Whole(100, 0, 100)).Distinct()];
        double[] gamma = [.. strings.Select(each => each["gamma"].Number(1)).Distinct()];
        if (brightness.Length > 1 || gamma.Length > 1)
        {
            string found = $"the strings of {title} differ in brightness or gamma";
            draft.Warn(found, "all have the lowest brightness and the first's gamma");
        }
        draft.Outputs.Add(draft.Keys(
            ("name", title),
            ("chip", dies == "rgb" ? "sk6812" : "sk6812-rgbw"),
            ("order", order),
            ("gamma", gamma[0] == 1 ? null : gamma[0]),
            ("brightness", brightness.Min() < 100 ? $"{brightness.Min()}%" : null),
            ("segments", segments)));
    }

    private Mapping? ReadString(Json each, string title, int skip, string order, string dies)
    {
        int channel = each["startChannel"].Whole(0);
        int pixels = each["pixelCount"].Whole(0);
        int group = Math.Max(1, each["groupCount"].Whole(1, 0, Most));
        int zigzag = each["zigZag"].Whole(0, 0, Most);
        if (universes.Find(channel) is not var (address, size))
        {
            string found = $"{title} stays dark: no universe fills its channel {channel + 1}";
            draft.Warn(found, "add it as a segment with an address");
            return null;
        }

        int cells = (pixels + group - 1) / group;
        var span = new ChannelSpan(address, cells, dies.Length, Packing.Continuous, size);
        if (!universes.Agrees(span, channel))
        {
            string found = $"{title} runs into universes that do not follow on from {address}";
            draft.Warn(found, "split it, and give each part its address");
        }
        if (zigzag > 1 && pixels / zigzag % 2 == 1 && pixels % zigzag > 1)
        {
            string found = $"FPP does not turn the short last row of {title}, and PixelBridge does";
            draft.Warn(found, "make that row a segment of its own");
        }

        // An output has one order, so a string with another gets its channels changed round instead.
        string channels = string.Concat(dies.Select(colour => order[OrderOf(each).IndexOf(colour)]));
        var plain = new ChannelSpan(address, cells, dies.Length, Packing.Whole, Dmx.Merging.Universe.Slots);
        bool isPlain = plain.Runs.SequenceEqual(span.Runs);
        return draft.Keys(
            ("name", Draft.Name(each["description"].Text())),
            ("address", address),
            ("pixels", pixels),
            ("skip", skip > 0 ? skip : null),
            ("reverse", each["reverse"].IsOn() ? "yes" : null),
            ("zigzag", zigzag > 1 && zigzag < pixels ? zigzag : null),
            ("group", group > 1 ? group : null),
            ("channels", channels == dies ? null : channels),
            ("packing", isPlain ? null : "continuous"),
            ("universe_size", isPlain ? null : size));
    }
}
