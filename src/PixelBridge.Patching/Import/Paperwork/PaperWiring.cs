using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Patching.Sheets;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Import;

/// <summary>Nodes, directions, pins and chips, from paperwork that was not written for a Pi.</summary>
internal static class PaperWiring
{
    private const string RgbChip = "sk6812";
    private const string RgbwChip = "sk6812-rgbw";

    private static readonly string[] Forwards = ["forward", "forwards", "fwd", "f", "normal", "standard", ">", "→"];

    private static readonly string[] Backwards =
        ["reverse", "reversed", "rev", "r", "backward", "backwards", "back", "inverted", "<", "←"];

    /// <summary>A controller is often named only on its first row. A lone one needs no node.</summary>
    public static void TakeControllers(List<PaperRow> rows)
    {
        List<PaperRow> named = rows.FindAll(row => row.Has(PaperHeadings.Controller));
        var spellings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string name in named.Select(row => row[PaperHeadings.Controller]))
            spellings.TryAdd(Accents.Apart(name), name);
        if (spellings.Count < 2 || rows.Any(row => row.Has("node"))) return;

        string node = "";
        foreach (PaperRow row in rows)
        {
            node = spellings.GetValueOrDefault(Accents.Apart(row[PaperHeadings.Controller]), node);
            row["node"] = node;
            if (node == "") row.Refuse(PaperHeadings.Controller, "the row has no controller", "name the one it is on");
        }
        string found = $"each controller is a node: {PaperColumns.Listed(spellings.Values.Select(Quote))}";
        named[0].Warn(PaperHeadings.Controller, found, "make each 'node' the host name of its Pi");
    }

    public static void TakeDirections(List<PaperRow> rows)
    {
        foreach (PaperRow row in rows.Where(row => row.Has(PaperHeadings.Direction) && !row.Has("reverse")))
        {
            string direction = row[PaperHeadings.Direction];
            if (Spelling.Find(direction, Backwards) is not null)
            {
                row["reverse"] = "yes";
            }
            else if (Spelling.Find(direction, Forwards) is null)
            {
                string found = $"the direction {Quote(direction)} does not say which end the data comes in at";
                row.Warn(PaperHeadings.Direction, found, "it is taken as forward, so write Reverse if it is not");
            }
        }
    }

    /// <summary>Gives every output a pin and a chip, if the paperwork has none. False if the pins run out.</summary>
    public static bool FillIn(List<PaperRow> rows, PaperColumns columns)
    {
        List<List<PaperRow>> outputs = Outputs(rows, columns.IsWired);
        if (!columns.Has("chip")) FillInChips(outputs);
        outputs.ForEach(new PaperOrders(columns).Take);
        if (columns.Has("gpio") || outputs.Count == 0) return true;

        if (!outputs.GroupBy(output => Folded(output[0]["node"])).All(node => FillInPins([.. node]))) return false;
        string found = columns.Has(Headings.Output)
            ? "the sheet has no pins, so they are filled in"
            : "the sheet has no pins or outputs, so each address is an output and its pin is filled in";
        rows[0].Warn("gpio", found, "set each 'gpio' to the pin that you wire");
        return true;
    }

    private static string Folded(string name) => name.ToUpperInvariant();

    // As the sheet's reader will group them. With nothing to say what is chained, each address starts an output.
    private static List<List<PaperRow>> Outputs(List<PaperRow> rows, bool isWired)
    {
        List<List<PaperRow>> outputs = [];
        Dictionary<(string Node, string Name), List<PaperRow>> named = [];
        List<PaperRow>? output = null;
        foreach (PaperRow row in rows)
        {
            var key = (Node: Folded(row["node"]), Name: Folded(Accents.Apart(row[Headings.Output])));
            bool Fits(string cell) => !row.Has(cell) || Folded(row[cell]) == Folded(output![0][cell]);
            bool goesOn = output is not null && Fits("gpio") && Fits("node") && (isWired || !row.Has("address"));
            if (row.Has(Headings.Output)) output = named.GetValueOrDefault(key);
            else if (!goesOn) output = null;

            if (output is null)
            {
                output = [];
                outputs.Add(output);
                named[key] = output;
                named[key with { Node = "" }] = output;
            }
            output.Add(row);
        }
        return outputs;
    }

    private static void FillInChips(List<List<PaperRow>> outputs)
    {
        static bool HasWhite(PaperRow row) =>
            row["channels"].Length == 4 || row["order"].Length == 4 || row.Words.TypeChannels == "rgbw";

        List<PaperRow> guessed = [];
        foreach (List<PaperRow> output in outputs)
        {
            string usual = output.Any(HasWhite) ? RgbwChip : RgbChip;

            // Each row keeps the chip that it names, so that two on one output are refused. SK6812 alone may be either.
            foreach (PaperRow row in output)
            {
                bool isEither = row.Words.ChipName == RgbChip && (HasWhite(row) || row.Words.TypeChannels is null);
                row["chip"] = isEither ? usual : row.Words.ChipName ?? "";
            }
            if (output.Any(row => row.Has("chip"))) continue;
            output[0]["chip"] = usual;
            guessed.Add(output[0]);
        }
        string[] chips = [.. guessed.Select(row => row["chip"]).Distinct()];
        string found = $"the sheet has no chips, so they are filled in as {Spelling.List(chips)}";
        guessed.FirstOrDefault()?.Warn("chip", found, "set each 'chip' to the one on your strip");
    }

    private static bool FillInPins(List<PaperRow>[] outputs)
    {
        if (outputs.Length > Pins.Most)
        {
            string found = $"this would be output {Pins.Most + 1}, and a Pi has {Pins.Most} pins for strips";
            const string Remedy = "give chained rows one name in a column Output, or name more Pis under Controller";
            outputs[Pins.Most][0].Refuse(Headings.Output, found, Remedy);
            return false;
        }

        // Port 1 gets the first pin, however the rows are sorted.
        var inOrder = outputs.OrderBy(output => Quantities.Whole(output[0][Headings.Output]) ?? long.MaxValue);
        foreach (var (index, output) in inOrder.Index())
            output[0]["gpio"] = $"{Pins.GpioOf(index, outputs.Length)}";
        return true;
    }
}
