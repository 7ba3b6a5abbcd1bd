using System.Text.Json.Nodes;

namespace PixelBridge.Patching.Editing;

/// <summary>An output of the edited tree, with a row for each of its segments.</summary>
internal sealed record OutputRows(JsonObject Output, SheetOutput? Old, IReadOnlyList<SheetLine> Rows);

/// <summary>
/// Puts a sheet's rows in their new order. Comment rows directly above a segment go where it goes; titles, blank rows
/// and totals stay put.
/// </summary>
internal sealed class SheetOrder
{
    private readonly Dictionary<SheetLine, List<SheetLine>> _above = [];
    private readonly List<List<SheetLine>> _betweenOutputs = [];
    private readonly List<SheetLine> _below = [];
    private readonly SheetGrid _grid;
    private readonly IReadOnlyList<OutputRows> _outputs;

    public SheetOrder(SheetGrid grid, IReadOnlyList<OutputRows> outputs)
    {
        _grid = grid;
        _outputs = outputs;
    }

    public List<SheetLine> Arrange()
    {
        List<SheetLine>? inPlace = InPlace();
        CollectOthers(staysInPlace: inPlace is not null);
        List<SheetLine> lines = [.. _grid.Lines.Take(_grid.Header.Number)];
        var gaps = new Queue<List<SheetLine>>(_betweenOutputs);
        HashSet<SheetLine> firstRows = [.. _outputs.Where(each => each.Old is not null).Select(each => each.Rows[0])];
        foreach (SheetLine row in inPlace ?? _outputs.SelectMany(output => output.Rows))
        {
            if (firstRows.Contains(row) && gaps.TryDequeue(out List<SheetLine>? gap)) lines.AddRange(gap);
            lines.AddRange(_above.GetValueOrDefault(row, []));
            lines.Add(row);
        }
        return [.. lines, .. gaps.SelectMany(gap => gap), .. _below];
    }

    // The order if no old row has to move, as they would where named outputs take turns. New rows follow their
    // neighbours.
    private List<SheetLine>? InPlace()
    {
        var places = new List<(SheetLine Row, int Number)>();
        int lastFirst = 0;
        int highest = 0;
        foreach (OutputRows output in _outputs)
        {
            int number = output.Rows[0].Number > 0 ? output.Rows[0].Number : highest;
            if (number < lastFirst) return null;
            lastFirst = number;
            foreach (SheetLine row in output.Rows)
            {
                if (row.Number > 0 && row.Number < number) return null;
                number = Math.Max(number, row.Number);
                places.Add((row, number));
            }
            highest = Math.Max(highest, number);
        }

        List<SheetLine> rows = [.. places.OrderBy(place => place.Number).Select(place => place.Row)];
        bool takeTurns = !rows.SequenceEqual(places.Select(place => place.Row));
        return takeTurns && _outputs.Any(output => output.Output["name"] is null) ? null : rows;
    }

    private void CollectOthers(bool staysInPlace)
    {
        HashSet<SheetLine> staying = [.. _outputs.SelectMany(output => output.Rows)];
        var started = new HashSet<SheetOutput>();
        foreach (SheetLine line in _grid.Lines.Skip(_grid.Header.Number))
        {
            if (line.Output is null) _below.Add(line);
            if (line.Output is null || !staying.Contains(line)) continue;

            int own = 0;
            if (!staysInPlace && started.Add(line.Output))
            {
                own = _below.FindLastIndex(other => !other[0].TrimStart(' ', '"').StartsWith('#')) + 1;
                _betweenOutputs.Add(_below[..own]);
            }
            _above[line] = _below[own..];
            _below.Clear();
        }
    }
}
