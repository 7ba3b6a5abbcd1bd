namespace PixelBridge.Patching.Import;

/// <param name="Cell">The sender's pixel that it shows, from 0; below that, it is dark.</param>
/// <param name="Order">WLED's code for its colour order.</param>
internal readonly record struct WledLed(int Cell, int Order, WledPanel? Panel);

/// <summary>Neighbouring LEDs of an output that make one segment: a line, or a rectangle of a panel.</summary>
internal sealed record WledRun(WledLed[] Leds, int Skip, int SkipAfter)
{
    public WledLed First => Leds[0];

    /// <param name="leds">In the order of the wire.</param>
    /// <param name="skip">Dark ones before them.</param>
    /// <param name="columns">Those of the picture, if there are panels.</param>
    public static List<WledRun> Of(IEnumerable<WledLed> leds, int skip, int columns)
    {
        var runs = new List<WledRun>();
        foreach (WledLed[] alike in Split(leds, led => (led.Cell < 0, led.Order, led.Panel)))
        {
            if (alike[0].Cell < 0)
            {
                skip += alike.Length;
                continue;
            }
            foreach (WledLed[] run in alike[0].Panel is { } panel ? Rectangles(alike, panel, columns) : [alike])
            {
                runs.Add(new WledRun(run, skip, 0));
                skip = 0;
            }
        }
        if (runs.Count > 0) runs[^1] = runs[^1] with { SkipAfter = skip };
        return runs;
    }

    /// <summary>The keys that place a rectangle in its picture.</summary>
    public (string, object?)[] MatrixKeys(WledMatrix picture)
    {
        int[] columns = [.. Leds.Select(led => led.Cell % picture.Width)];
        int[] rows = [.. Leds.Select(led => led.Cell / picture.Width)];
        var (left, top) = (columns.Min(), rows.Min());
        string size = $"{columns.Max() - left + 1}x{rows.Max() - top + 1}";
        string whole = $"{picture.Width}x{picture.Height}";
        string snake = First.Panel!.Snakes ? "snake-" : "";
        return
        [
            ("matrix", size),
            ("matrix_start", $"{(rows[0] == top ? "top" : "bottom")}-{(columns[0] == left ? "left" : "right")}"),
            ("matrix_wiring", snake + (First.Panel.IsVertical ? "columns" : "rows")),
            ("picture", size == whole ? null : whole),
            ("picture_at", size == whole ? null : new object[] { left + 1, top + 1 }),
        ];
    }

    // An output may start or end in the middle of a panel's line, and that part of it is a rectangle by itself.
    private static IEnumerable<WledLed[]> Rectangles(WledLed[] leds, WledPanel panel, int columns)
    {
        int LineOf(WledLed led) => panel.IsVertical ? led.Cell % columns : led.Cell / columns;
        int? PartOf(WledLed[] line) => line.Length == panel.LineLength ? null : LineOf(line[0]);
        return Split(Split(leds, LineOf), PartOf).Select(lines => lines.SelectMany(line => line).ToArray());
    }

    // Into neighbours that have the same key.
    private static IEnumerable<T[]> Split<T, TKey>(IEnumerable<T> items, Func<T, TKey> keyOf)
    {
        var run = new List<T>();
        foreach (T item in items)
        {
            if (run.Count > 0 && !EqualityComparer<TKey>.Default.Equals(keyOf(run[0]), keyOf(item)))
            {
                yield return [.. run];
                run.Clear();
            }
            run.Add(item);
        }
        if (run.Count > 0) yield return [.. run];
    }
}
