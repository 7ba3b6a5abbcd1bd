using PixelBridge.Patching.Config;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Sheets;

/// <summary>A sheet, with one row for each segment, to the values that the same patch in YAML would give.</summary>
internal sealed class SheetReader(SheetText sheet, Headings headings, ProblemList problems)
{
    // Left empty by someone who takes them for the output's, these would move every address after them.
    private static readonly string[] Footprint = ["channels", "depth", "packing", "universe_size", "effects"];

    private readonly SheetAddresses _addresses = new(sheet, headings, problems);
    private readonly string[] _outputKeys = [.. Keys.OutputOnly.Prepend(Headings.Output).Where(headings.Has)];
    private readonly string[] _segmentKeys = [.. Keys.Segment.Where(headings.Has)];
    private readonly int[] _notes = [.. headings.Remarks];
    private readonly List<Output> _outputs = [];
    private readonly Dictionary<string, Output> _named = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, (Scalar Name, Scalar Amps)> _supplies = new(StringComparer.OrdinalIgnoreCase);

    // By names with their accents taken apart.
    private readonly Dictionary<string, Output> _alike = new(StringComparer.OrdinalIgnoreCase);

    public static bool IsSheet(string name) => Path.GetExtension(name).ToLowerInvariant() is ".csv" or ".tsv";

    /// <summary>A patch with <c>outputs</c> and <c>supplies</c>, or null if the sheet cannot be made out.</summary>
    public static Mapping? Read(PatchFile file, ProblemList problems)
    {
        if (TextDecoder.Read(file, problems) is not { } text) return null;
        if (SheetText.Read(file.Name, text, Headings.Known, problems) is not { } sheet) return null;
        var headings = new Headings(file.Name, sheet, problems);
        if (!headings.IsComplete) return null;
        IEnumerable<SheetRow> rows = new SegmentRows(sheet, headings, problems).Read();
        return new SheetReader(sheet, headings, problems).ReadAndCompare(rows);
    }

    /// <summary>Also warns of ends and footprints that are not the segments' own. Null if there are no rows.</summary>
    public Mapping? ReadAndCompare(IEnumerable<SheetRow> rows)
    {
        SheetRow[] segments = [.. rows];
        Mapping patch = Read(segments);
        new ExtentCheck(headings, problems).Run(patch, segments);
        return _outputs.Count > 0 ? patch : null;
    }

    /// <summary>What the rows say, even if there are none or a column is missing.</summary>
    public Mapping Read(IEnumerable<SheetRow> rows)
    {
        SheetRow[] all = [.. rows];
        ILookup<string, Scalar?> pins = all
            .DistinctBy(row => (NameOf(row), row[headings["gpio"]]))
            .ToLookup(NameOf, row => Cell(row, "gpio"), StringComparer.OrdinalIgnoreCase);
        Output? output = null;
        foreach (SheetRow row in all.TakeWhile(_ => !problems.IsFull))
        {
            output = OutputOf(row, output, pins[NameOf(row)]);
            TakeOutputCells(row, output);
            TakeSupply(row, output);
            output.Segments.Add(ReadSegment(row, output));
        }

        Place place = headings.PlaceOf(headings.Header, 0);
        if (output is null) problems.Error(place, "the sheet has no segments", "add a row for each below the header");
        if (_outputs.Any(each => each.Has("node")) && _outputs.Find(each => !each.Has("node")) is { } everywhere)
        {
            Place cell = headings.PlaceOf(everywhere.FirstRow, headings["node"]);
            const string Remedy = "if it is for one Pi, name that on the output's first row";
            problems.Warning(cell, "this output has no node, so every host drives it", Remedy);
        }

        List<Entry> entries = [new("outputs", new Sequence(place, [.. _outputs.Select(ToMapping)]))];
        PatchValue[] supplies = [.. _supplies.Values.Select(supply => SupplyMapping(supply.Name, supply.Amps))];
        if (supplies.Length > 0) entries.Insert(0, new Entry("supplies", new Sequence(place, supplies)));
        return new Mapping(place, entries);
    }

    private static Mapping SupplyMapping(Scalar name, Scalar amps) =>
        new(name.Place, [new("name", name), new("amps", amps)]);

    private string NameOf(SheetRow row) => row[headings[Headings.Output]];

    private Scalar? Cell(SheetRow row, string key)
    {
        string text = headings.TextOf(row, key);
        return text.Length > 0 ? new Scalar(headings.PlaceOf(row, headings[key]), text) : null;
    }

    // A row belongs to the output that it names. Without a name it goes on with the one above, unless its pin or node
    // is another.
    private Output OutputOf(SheetRow row, Output? above, IEnumerable<Scalar?> pinsOfName)
    {
        string name = NameOf(row);
        string node = row[headings["node"]];
        bool Keeps(string key) => Fits(above?[key], Cell(row, key));
        if (name.Length == 0 && above is not null && Keeps("gpio") && Keeps("node")) return above;
        if (name.Length > 0 && _named.TryGetValue($"{node}\n{name}", out Output? named)) return named;

        // On another pin or node, a name that only looks the same is another output: such a sheet has always run.
        string apart = Accents.Apart(name);
        Output? alike = name.Length > 0 ? _alike.GetValueOrDefault($"{node}\n{apart}") : null;
        if (alike is not null && pinsOfName.All(pin => Fits(alike["gpio"], pin))) return alike;

        var output = new Output(row);
        _outputs.Add(output);
        foreach (string host in (string[])["", node])
        {
            _named[$"{host}\n{name}"] = output;
            _alike[$"{host}\n{apart}"] = output;
        }
        return output;
    }

    private static bool Fits(Scalar? own, Scalar? cell) => cell is null || (own is not null && AreSame(own, cell));

    private void TakeOutputCells(SheetRow row, Output output)
    {
        const string Remedy = "give it once for each output, or name another output";
        foreach (string key in _outputKeys)
        {
            if (Cell(row, key) is not { } cell) continue;
            if (output[key] is not { } first) output.Cells.Add((key, cell));
            else if (key != "order") CheckSame(key, first, cell, Remedy);
        }
    }

    private void TakeSupply(SheetRow row, Output output)
    {
        if (Cell(row, Headings.SupplyAmps) is not { } amps) return;
        if (output["supply"] is not { } name)
            problems.Error(amps.Place, $"the row has '{Headings.SupplyAmps}' but no 'supply'", "name the supply");
        else if (!_supplies.TryAdd(name.Text, (name, amps)))
            CheckSame(Headings.SupplyAmps, _supplies[name.Text].Amps, amps, "give a supply's amps once");
    }

    private void CheckSame(string key, Scalar first, Scalar again, string remedy)
    {
        if (AreSame(first, again) || Accents.AreAlike(first.Text, again.Text)) return;
        string found = $"'{key}' is {Quote(again.Text)} here, but {Quote(first.Text)} in row {first.Place.Line}";
        problems.Error(again.Place, found, remedy);
    }

    private static bool AreSame(Scalar a, Scalar b) =>
        a.Text.Equals(b.Text, StringComparison.OrdinalIgnoreCase) ||
        (Quantities.Number(a.Text) is { } number && number == Quantities.Number(b.Text));

    private Mapping ReadSegment(SheetRow row, Output output)
    {
        var entries = new List<Entry>();
        foreach (string key in _segmentKeys)
        {
            PatchValue? value = key switch
            {
                "address" => _addresses.Read(row, key, Headings.Universe),
                "master" => _addresses.Read(row, key, Headings.MasterUniverse),
                _ => Cell(row, key),
            };
            if (value is not null)
            {
                entries.Add(new Entry(key, value));
            }
            else if (Footprint.Contains(key) && Cell(output.FirstRow, key) is { } above)
            {
                string found = $"an empty '{key}' is the default, not the {Quote(above.Text)} above it";
                problems.Warning(headings.PlaceOf(row, headings[key]), found, "fill it in for each segment");
            }
        }

        // The first order is the output's. Only a later one that differs is the segment's own.
        if (Cell(row, "order") is { } order && !AreSame(order, output["order"]!)) entries.Add(new("order", order));
        WarnOfDecimalComma(Cell(row, "picture_at"));

        IEnumerable<int> noted = _notes.Where(at => row[at].Length > 0);
        string remark = string.Join("; ", noted.Select(at => $"{Printable(headings.Header[at], 20)}: {row[at]}"));
        return new Mapping(headings.PlaceOf(row, 0), entries, remark.Length > 0 ? remark : null);
    }

    private void WarnOfDecimalComma(Scalar? place)
    {
        if (place is null || sheet.Separator == ',' || !place.Text.Contains(',')) return;
        if (Quantities.Number(place.Text) is null) return;
        string found = $"a spreadsheet may have taken {Quote(place.Text)} for a number, and dropped a last 0";
        problems.Warning(place.Place, found, "check it, and put a space after the comma");
    }

    private Mapping ToMapping(Output output)
    {
        Place place = headings.PlaceOf(output.FirstRow, 0);
        static string KeyOf(string column) => column == Headings.Output ? "name" : column;
        IEnumerable<Entry> own = output.Cells.Select(each => new Entry(KeyOf(each.Key), each.Cell));
        return new Mapping(place, [.. own, new Entry("segments", new Sequence(place, output.Segments))]);
    }

    private sealed class Output(SheetRow firstRow)
    {
        public SheetRow FirstRow => firstRow;

        public List<(string Key, Scalar Cell)> Cells { get; } = [];

        public List<PatchValue> Segments { get; } = [];

        public Scalar? this[string key] => Cells.Find(each => each.Key == key).Cell;

        public bool Has(string key) => this[key] is not null;
    }
}
