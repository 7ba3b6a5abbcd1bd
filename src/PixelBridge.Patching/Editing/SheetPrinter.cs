using System.Text.Json.Nodes;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Sheets;

namespace PixelBridge.Patching.Editing;

/// <summary>Writes edited outputs over the sheet that they were read from. Only cells that differ change.</summary>
internal sealed class SheetPrinter
{
    private const int Slots = Dmx.Merging.Universe.Slots;

    private static readonly string[] OutputKeys = [Headings.Output, .. Keys.OutputOnly];

    private readonly SheetGrid _grid;
    private readonly Origins _origins;
    private readonly SheetTotals _totals;
    private readonly SheetEnds _ends;
    private readonly Dictionary<SheetLine, Dictionary<string, string>> _segments = [];
    private readonly Dictionary<string, string> _oldAmps;
    private readonly bool _hasAbsoluteAddresses;

    // The output's cells that this sheet gives on every row, not only on the first.
    private readonly HashSet<string> _repeated;

    /// <param name="root">The tree before any edit, whose outputs and segments get their origins here.</param>
    public SheetPrinter(SheetTable table, JsonObject root, Origins origins)
    {
        _grid = new SheetGrid(table);
        _origins = origins;
        _oldAmps = AmpsOf(root);
        foreach (var (written, output) in table.Items("outputs").Zip(SheetShape.Mappings(root["outputs"], "")))
        {
            IEnumerable<int> numbers = SheetTable.Items(written, "segments").Select(segment => segment.Place.Line);
            SheetLine[] rows = [.. numbers.Select(number => _grid.Lines[number - 1])];
            var old = new SheetOutput(rows, OutputCells(output));
            origins.Set(output, old);
            foreach (var (row, segment) in rows.Zip(SegmentsOf(output)))
            {
                row.Output = old;
                origins.Set(segment, row);
                _segments[row] = CellsOf(segment);
            }
        }

        SheetLine[] later = [.. _segments.Keys.Where(row => row != row.Output!.Rows[0])];
        _repeated = [.. OutputKeys.Where(key => later.Any(row => Repeats(row, key)))];
        string[] addresses = [.. _segments.Keys.Select(row => _grid.Get(row, "address")).Where(cell => cell != "")];
        _hasAbsoluteAddresses = addresses.Length > 0 && addresses.All(cell => cell.All(char.IsAsciiDigit));
        _totals = new SheetTotals(_grid);
        _ends = new SheetEnds(table, _grid);
    }

    /// <param name="root">The edited tree, with its outputs fitted by <see cref="SheetShape"/>.</param>
    /// <param name="ownSupplies">The names of the supplies whose amps must be in the sheet.</param>
    public PatchFile Print(JsonObject root, IEnumerable<string> ownSupplies)
    {
        OutputRows[] outputs = [.. SheetShape.Mappings(root["outputs"], "/outputs").Select(RowsOf)];
        List<SheetLine> lines = new SheetOrder(_grid, outputs).Arrange();
        foreach (OutputRows output in outputs)
        {
            Dictionary<string, string> cells = OutputCells(output.Output);
            foreach (string key in OutputKeys)
            {
                if (key == "order" && MixesOrders(output)) WriteOrders(output, cells.GetValueOrDefault(key, ""));
                else WriteOutputCell(output, key, cells.GetValueOrDefault(key, ""));
            }
            foreach (var (row, segment) in output.Rows.Zip(SegmentsOf(output.Output))) WriteSegment(row, segment);
        }
        WriteAmps(outputs, AmpsOf(root), ownSupplies);

        var owners = outputs.SelectMany(output => output.Rows, (output, row) => (row, output)).ToDictionary();
        NameOutputsThatResume(lines, owners);
        _totals.Update(lines, owners);
        _ends.Update(lines);
        return _grid.Save(lines);
    }

    private static JsonObject[] SegmentsOf(JsonObject output) => SheetShape.Mappings(output["segments"], "");

    private static Dictionary<string, string> CellsOf(JsonObject members) => members
        .Where(member => member.Value is JsonValue)
        .ToDictionary(member => member.Key, member => TreeValues.Text(member.Value!));

    private static Dictionary<string, string> OutputCells(JsonObject output) =>
        CellsOf(output).ToDictionary(cell => cell.Key == "name" ? Headings.Output : cell.Key, cell => cell.Value);

    private static Dictionary<string, string> AmpsOf(JsonObject root)
    {
        var amps = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var cells in (root["supplies"] as JsonArray ?? []).OfType<JsonObject>().Select(CellsOf))
        {
            if (cells.TryGetValue("name", out string? name)) amps.TryAdd(name, cells.GetValueOrDefault("amps", ""));
        }
        return amps;
    }

    private bool Repeats(SheetLine row, string key) => _grid.Get(row, key) != "" && !_segments[row].ContainsKey(key);

    private OutputRows RowsOf(JsonObject output)
    {
        SheetOutput? old = _origins.Of<SheetOutput>(output);
        SheetLine[] rows = [.. SegmentsOf(output).Select(each => _origins.Of<SheetLine>(each) ?? _grid.NewLine())];
        return new OutputRows(output, old, rows);
    }

    private void WriteOutputCell(OutputRows output, string key, string text)
    {
        SheetLine first = output.Rows[0];
        bool isUnchanged = text == output.Old?.Cells.GetValueOrDefault(key, "");
        bool keepsFirstRow = first == output.Old?.Rows[0];
        foreach (SheetLine row in output.Rows.Skip(1))
        {
            bool wasFirst = row == row.Output?.Rows[0];
            bool staysBelow = row.Output == output.Old && row.Output is not null && !wasFirst;
            if (!staysBelow) _grid.Set(row, key, _repeated.Contains(key) ? text : "");
            else if (!isUnchanged && _grid.Get(row, key) != "") _grid.Set(row, key, text);
        }

        // The value may be on a later row only, and stay there while the rows do.
        bool keepsRows = keepsFirstRow && (_grid.Get(first, key) != "" || output.Rows.SequenceEqual(output.Old!.Rows));
        if (!isUnchanged || !keepsRows) _grid.Set(first, key, text);
    }

    // Now, or on a row before the edits.
    private bool MixesOrders(OutputRows output) =>
        SegmentsOf(output.Output).Any(segment => segment.ContainsKey("order")) ||
        output.Rows.Any(row => _segments.GetValueOrDefault(row)?.ContainsKey("order") == true);

    private void WriteOrders(OutputRows output, string usual)
    {
        bool IsOther(string cell) => cell != "" && !cell.Equals(usual, StringComparison.OrdinalIgnoreCase);
        string repeat = _repeated.Contains("order") ? usual : "";
        foreach (var (row, segment) in output.Rows.Zip(SegmentsOf(output.Output)))
        {
            if (segment["order"] is { } own) _grid.Set(row, "order", TreeValues.Text(own));
            else if (IsOther(_grid.Get(row, "order"))) _grid.Set(row, "order", row == output.Rows[0] ? usual : repeat);
        }
        string first = output.Rows.Select(row => _grid.Get(row, "order")).FirstOrDefault(cell => cell != "", "");
        if (first != usual) _grid.Set(output.Rows[0], "order", usual);
    }

    private void WriteSegment(SheetLine row, JsonObject segment)
    {
        Dictionary<string, string> cells = CellsOf(segment);
        Dictionary<string, string> old = _segments.GetValueOrDefault(row, []);
        foreach (string key in Keys.Segment)
        {
            string text = cells.GetValueOrDefault(key, "");
            if (text == old.GetValueOrDefault(key, "")) continue;
            if (TreeValues.IsAddress(key)) WriteAddress(row, key, text);
            else _grid.Set(row, key, text);
        }
    }

    private void WriteAddress(SheetLine row, string key, string text)
    {
        // In one cell, a spreadsheet makes a date of it. So a new column gets another for the universe.
        string universeKey = SheetTable.UniverseOf(key);
        if (!_grid.Has(key) && !_grid.Has(universeKey)) _grid.AddColumn(universeKey);

        Address? address = Address.Parse(text, artNetOffset: 0, out _);
        if (_grid.Has(universeKey))
        {
            string[] parts = address is not null && text.Contains('/') ? text.Split('/') : ["", text];
            _grid.Set(row, universeKey, parts[0]);
            _grid.Set(row, key, parts[1]);
            return;
        }

        // The reader doubts a count that may be a date, or that may be in shorter universes.
        const int LastCounted = 70;
        bool counts = key == "address" && _hasAbsoluteAddresses && !text.Contains(':') && !_grid.Has("universe_size");
        if (counts && address is { Universe: >= 1 and <= LastCounted } at)
            text = $"{(at.Universe - 1) * Slots + at.Slot}";
        _grid.Set(row, key, text);
    }

    private void WriteAmps(OutputRows[] outputs, Dictionary<string, string> amps, IEnumerable<string> ownSupplies)
    {
        var unwritten = new HashSet<string>(ownSupplies, StringComparer.OrdinalIgnoreCase);
        string SupplyOf(OutputRows output) => TreeValues.Text(output.Output["supply"] ?? "");
        foreach (OutputRows output in outputs)
        {
            string text = amps.GetValueOrDefault(SupplyOf(output), "");
            foreach (SheetLine row in output.Rows.Where(row => _grid.Get(row, Headings.SupplyAmps) != ""))
            {
                string old = _oldAmps.GetValueOrDefault(row.Output!.Cells.GetValueOrDefault("supply", ""), "");
                if (text != old) _grid.Set(row, Headings.SupplyAmps, text);
                unwritten.Remove(SupplyOf(output));
            }
        }
        foreach (OutputRows output in outputs.Where(output => unwritten.Remove(SupplyOf(output))))
        {
            _grid.Set(output.Rows[0], "supply", SupplyOf(output));
            _grid.Set(output.Rows[0], Headings.SupplyAmps, amps[SupplyOf(output)]);
        }
    }

    // A row with no name goes on with the output above it.
    private void NameOutputsThatResume(List<SheetLine> lines, Dictionary<SheetLine, OutputRows> owners)
    {
        OutputRows? above = null;
        foreach (SheetLine row in lines.Where(owners.ContainsKey))
        {
            OutputRows output = owners[row];
            if (output != above && row != output.Rows[0] && _grid.Get(row, Headings.Output) == "")
                _grid.Set(row, Headings.Output, TreeValues.Text(output.Output["name"] ?? ""));
            above = output;
        }
    }
}
