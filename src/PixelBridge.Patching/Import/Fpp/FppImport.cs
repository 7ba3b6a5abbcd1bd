using PixelBridge.Patching.Config;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Import;

/// <summary>Falcon Player's pixel strings: a port becomes an output, and its virtual strings the segments.</summary>
internal static class FppImport
{
    private const int Most = Limits.PixelsPerOutput;

    // What follows "virtualStrings" for each smart receiver of a port.
    private static readonly string[] Receivers = ["", "B", "C", "D", "E", "F"];

    public static void Read(FppSettings settings, Draft draft)
    {
        Json[] capes = [.. settings.Outputs.Where(HasStrings)];
        if (settings.Outputs is [var only, ..] && settings.Outputs.All(output => output["universes"].Exists))
            throw only.Wrong("these are the universes that FPP sends", "give its co-pixelStrings.json");
        foreach (Json other in settings.Outputs.Where(output => !HasStrings(output) && IsOn(output)))
            draft.LeaveOut(TitleOf(other), "it has no pixel strings", "keep FPP for it, if it is in use");
        foreach (Json processor in settings.Processors.Where(each => each["active"].IsOn(absent: true)))
        {
            string found = $"the output processor {ProblemList.Quote(processor["type"].Text())} is left out";
            draft.Warn(found, "it changed what the strings showed, so check their addresses and levels");
        }
        if (!settings.HasBackup)
            draft.Warn("FPP's output processors are not in this file", "if it has a remap, check the addresses");

        var universes = new FppUniverses(settings.Inputs, draft);
        var sequences = new SequenceCheck(universes.Layout, draft);
        draft.Top = draft.Keys(("input", draft.Input(universes.Protocols)));
        foreach (var (index, cape) in capes.Index())
        {
            if (!IsOn(cape) && capes.Any(IsOn))
            {
                draft.LeaveOut(TitleOf(cape), "it is switched off", "switch it on in FPP if you need it");
                continue;
            }

            if (!IsOn(cape)) draft.Warn($"{TitleOf(cape)} is switched off", "it is imported all the same");
            string prefix = capes.Length > 1 ? $"cape {index + 1} " : "";
            foreach (var (place, port) in cape["outputs"].Items.Index())
            {
                string title = $"{prefix}port {port["portNumber"].Whole(place) + 1}";
                PortImport.Read(PortOf(port, title), universes.Row, sequences, draft);
            }
        }
        sequences.Report("to play one, import co-pixelStrings.json without the input universes, and send DDP");
    }

    private static bool IsOn(Json output) => output["enabled"].IsOn(absent: true);

    private static string TitleOf(Json output) => $"the output {ProblemList.Quote(output["type"].Text())}";

    private static bool HasStrings(Json output) =>
        output["outputs"].IsList && output["outputs"].Items.Any(port => port["virtualStrings"].Exists);

    private static Port PortOf(Json port, string title)
    {
        var strings =
            from receiver in Receivers.Index()
            from each in port[$"virtualStrings{receiver.Item}"].Items
            where each["pixelCount"].Whole(0, 0, Most) > 0
            select (each, receiver.Index);
        PixelString[] read =
            [.. strings.Select((it, index) => StringOf(it.each, $"string {index + 1} of {title}", it.Index))];
        return new Port(title, title, port["protocol"].Text().ToLowerInvariant(), read);
    }

    private static PixelString StringOf(Json each, string title, int receiver)
    {
        // FPP takes an order that it does not know for RGB.
        string order = each["colorOrder"].Text().ToLowerInvariant();
        string channels = order switch { "w" => "w", { Length: 4 } => "rgbw", _ => "rgb" };
        if (!SegmentReader.IsPermutation(order, channels)) (order, channels) = ("rgb", "rgb");
        return new PixelString(title, each["startChannel"].Whole(0), each["pixelCount"].Whole(0), channels, order)
        {
            Name = Draft.Name(each["description"].Text()),
            Fault = order == "w" ? "it has one colour" : null,
            Receiver = receiver,
            Skip = each["nullNodes"].Whole(0, 0, Most),
            SkipAfter = each["endNulls"].Whole(0, 0, Most),
            Reverse = each["reverse"].IsOn(),
            Zigzag = each["zigZag"].Whole(0, 0, Most),
            Group = Math.Max(1, each["groupCount"].Whole(1, 0, Most)),
            Brightness = each["brightness"].Whole(100, 0, 100),
            Gamma = each["gamma"].Number(1),
        };
    }
}
