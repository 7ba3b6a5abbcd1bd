using System.Net;
using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Sacn;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Config;

/// <summary>Reads the top of a patch.</summary>
internal static class PatchReader
{
    private const int FormatVersion = 1;

    /// <param name="sheet">What the patch's sheet says, if it names one that could be read.</param>
    public static PatchConfig Read(Fields top, Mapping? sheet, ProblemList problems)
    {
        top.Value<int>(
            "version", text => Quantities.Whole(text) == FormatVersion ? FormatVersion : null,
            $"this PixelBridge reads version {FormatVersion}, so use that or a later PixelBridge");
        Fields Section(string key, string[] keys) =>
            new(top[key] ?? new Mapping(top.Place, []), $"'{key}'", keys, problems);

        Fields inputFields = Section("input", Keys.Input);
        InputSettings input = ReadInput(inputFields, problems);
        List<ShowPlan> shows = ShowReader.Read(top, input, problems);
        Address? showChannel = ShowReader.ReadChannel(inputFields, top, input, problems);
        IPEndPoint? web = top["web"] is Scalar { Text.Length: > 0 }
            ? ReadWeb(top, "web")
            : ReadWeb(Section("web", Keys.Web), "listen");
        Fields? rows = sheet is null ? null : new Fields(sheet, "the sheet", Keys.Top, problems);
        List<SupplyPlan> supplies = ReadSupplies(top, [], problems);
        if (rows is not null) supplies = ReadSupplies(rows, supplies, problems);

        if (!top.Has("sheet")) top.Require("outputs", "[{ gpio: 10, chip: sk6812, address: 1/1, pixels: 60 }]");
        IReadOnlyList<PatchValue> items = (rows ?? top).Items("outputs");
        if (!SizeLimits.Fits(items, problems)) items = [];
        var reader = new OutputReader(input, supplies, shows, problems);
        OutputConfig[] outputs = [.. items.TakeWhile(_ => !problems.IsFull).Select(reader.Read)];
        bool hasNodes = outputs.DistinctBy(output => output.Node, StringComparer.OrdinalIgnoreCase).Count() > 1;
        return new PatchConfig(
            Fields: top,
            Name: top.Name("name"),
            Input: input,
            Web: web,
            Supplies: supplies,
            Outputs: [.. outputs.Select(output => output with { HasOtherNodes = hasNodes })],
            Shows: shows,
            ShowChannel: showChannel is { } channel ? (channel, inputFields.PlaceOf("show_channel")) : null);
    }

    private static InputSettings ReadInput(Fields fields, ProblemList problems)
    {
        var defaults = new InputSettings();
        string? network = fields.Name("interface");
        return new InputSettings
        {
            Protocols = fields["protocols"] is { } protocols ? ReadProtocols(protocols, problems) : defaults.Protocols,
            Interface = string.Equals(network, "all", StringComparison.OrdinalIgnoreCase) ? null : network,
            ArtNetOffset = fields.Whole("artnet_offset", -SacnPacket.LastUniverse, ArtNetPacket.LastPortAddress) ?? 0,
            ArtNetPriority =
                fields.Whole("artnet_priority", 0, InputSettings.HighestPriority) ?? defaults.ArtNetPriority,
            DdpOffset = fields.Whole("ddp_offset", 0, int.MaxValue) ?? 0,
            Merge = fields.Word<MergeMode>("merge") ?? defaults.Merge,
            Sync = fields.Word<SyncMode>("sync") ?? defaults.Sync,
            Remote = fields.Word<RemoteMode>("remote") ?? defaults.Remote,
        };
    }

    private static Protocol[] ReadProtocols(PatchValue value, ProblemList problems)
    {
        const StringSplitOptions Tidily = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        string[] words = ["sacn", "artnet", "ddp"];
        IReadOnlyList<PatchValue> items = value switch
        {
            Sequence sequence => sequence.Items,
            Scalar scalar => [.. scalar.Text.Split(',', 9, Tidily).Select(word => scalar with { Text = word })],
            _ => [],
        };
        if (items.Count == 0) problems.Error(value.Place, "'protocols' names none", "list them, as in [sacn, artnet]");

        var protocols = new SortedSet<Protocol>();
        foreach (PatchValue item in items.TakeWhile(_ => !problems.IsFull))
        {
            string text = (item as Scalar)?.Text ?? "";
            string? word = Spelling.Fold(text) is "e1.31" or "e131" ? "sacn" : Spelling.Find(text, words);
            if (word is not null) protocols.Add(Enum.Parse<Protocol>(word, ignoreCase: true));
            else problems.Error(item.Place, $"{Quote(text)} is not a protocol", Spelling.Suggest(text, words));
        }

        // After a mistake, every protocol: addresses are then not refused for want of one.
        return protocols.Count == 0 ? Enum.GetValues<Protocol>() : [.. protocols];
    }

    private static IPEndPoint? ReadWeb(Fields fields, string key)
    {
        if (fields.Text(key, ListenAddress.Remedy) is not { } text) return ListenAddress.Default;
        if (!ListenAddress.TryParse(text, out IPEndPoint? listen))
            fields.Refuse(key, $"'{key}' is {Quote(text)}", ListenAddress.Remedy);
        return listen;
    }

    // A sheet may repeat a supply of the patch that names it, as an exported one does.
    private static List<SupplyPlan> ReadSupplies(Fields top, List<SupplyPlan> earlier, ProblemList problems)
    {
        var supplies = earlier.ToDictionary(supply => supply.Name, StringComparer.OrdinalIgnoreCase);
        var looks = earlier.Select(supply => Accents.Apart(supply.Name)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (PatchValue item in top["supplies"] is Sequence { Items.Count: 0 } ? [] : top.Items("supplies"))
        {
            if (problems.IsFull) break;
            var fields = new Fields(item, "a supply", Keys.Supply, problems);
            fields.Require("name", "upstage");
            fields.Require("amps", "40");
            double? given = fields.Number("amps", OutputReader.LeastAmps, OutputReader.MostAmps, "A");
            double amps = given ?? OutputReader.MostAmps;
            if (fields.Name("name") is not { } name) continue;
            if (supplies.TryAdd(name, new SupplyPlan(name, amps)))
            {
                if (!looks.Add(Accents.Apart(name))) WarnOfLookAlike(name, fields.PlaceOf("name"), problems);
            }
            else if (earlier.Count == 0)
            {
                fields.Refuse("name", $"two supplies are named {Quote(name)}", "rename one of them");
            }
            else if (supplies[name].Amps != amps)
            {
                fields.Refuse("amps", $"the patch gives {Quote(name)} other amps", "give them once");
            }
        }
        return [.. supplies.Values];
    }

    // They have always run as two, and to join them would dim a stored patch.
    private static void WarnOfLookAlike(string name, Place place, ProblemList problems)
    {
        string found = $"two supplies look like {Quote(name)} but are encoded differently, so each has its own budget";
        problems.Warning(place, found, "if they are one, give its amps only once, or else rename one of them");
    }
}
