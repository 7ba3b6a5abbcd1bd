using System.Text;
using nietras.SeparatedValues;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Sheets;

namespace PixelBridge.Patching.Export;

/// <summary>
/// A plan as a sheet that reads back as the same outputs. Every row is whole, so that it makes sense when filtered.
/// </summary>
internal static class SheetWriter
{
    private static readonly string[] Columns =
    [
        "node", Headings.Output, "gpio", "chip", "name", Headings.Universe, "address",
        PaperHeadings.EndUniverse, PaperHeadings.End, "pixels", "channels", "skip", "skip_after", "reverse", "rotate",
        "zigzag", "matrix", "matrix_start", "matrix_wiring", "picture", "picture_at",
        "group", "depth", "packing", "universe_size", "ddp_byte",
        "white", "white_kelvin", Headings.MasterUniverse, "master", "effects",
        .. Keys.OutputOnly.Except(["node", "gpio", "chip"]), Headings.SupplyAmps,
    ];

    private static readonly string[] YamlOnly = ["name", "input", "web", "shows"];

    public static byte[] Write(Plan plan)
    {
        (OutputPlan Output, int Index)[] rows =
            [.. plan.Outputs.SelectMany(output => output.Segments.Select((_, index) => (output, index)))];
        bool IsUsed(string column) => rows.Any(row => Typed(column, row.Output, row.Index) is not null);
        string[] columns = [.. Columns.Where(IsUsed)];

        using var text = new StringWriter();
        if (columns.Any(Keys.Newer.Contains)) text.WriteLine(SheetText.VersionLine);
        using (SepWriter writer = Sep.New(',').Writer(options => options with { Escape = true }).To(text))
        {
            foreach (var (output, index) in rows)
            {
                using SepWriter.Row row = writer.NewRow();
                foreach (string column in columns)
                {
                    string cell = Typed(column, output, index) ?? Default(column, output.Segments[index]);
                    row[column].Set(SheetText.IsColour(column, cell) ? cell : SheetText.Guard(cell));
                }
            }
        }

        // Without the mark, Excel reads UTF-8 as a code page.
        return Encoding.UTF8.GetBytes($"\uFEFF{text}");
    }

    public static IEnumerable<string> LeftOut(Plan plan) =>
        from key in YamlOnly
        where plan.TopKeys.Contains(key)
        select $"A sheet cannot hold the patch's '{key}'. Keep it in a YAML patch that names the file with 'sheet:'.";

    private static string? Typed(string column, OutputPlan output, int index)
    {
        SegmentPlan segment = output.Segments[index];
        ChannelSpan channels = segment.Channels.Whole;
        return column switch
        {
            Headings.Output => output.Name,
            "gpio" => $"{output.Gpio}",
            "chip" => output.Map.Chip.Name,
            "name" => segment.Name,
            Headings.Universe => $"{channels.First.Universe}",
            "address" => $"{channels.First.Slot}",
            PaperHeadings.EndUniverse => $"{channels.Last.Universe}",
            PaperHeadings.End => $"{channels.Last.Slot}",
            "channels" => segment.Layout.Channels,
            Headings.MasterUniverse => segment.Master is { } master ? $"{master.Universe}" : null,
            "master" => segment.Master is { } master ? $"{master.Slot}" : null,
            Headings.SupplyAmps => output.Supply is { } supply ? $"{supply.Amps}" : null,
            "supply" => output.Supply?.Name,
            "order" when output.Segments.Any(each => each.Layout.Order is not null) =>
                segment.Layout.Order ?? output.Map.Order,
            "picture_at" when segment.Layout.Matrix is { IsPanel: true, At: var at } =>
                $"{at.Column + 1}, {at.Row + 1}",
            "balance" => Balance(output),
            _ when Keys.Segment.Contains(column) => output.Typed.Segments[index].GetValueOrDefault(column),
            _ => output.Typed.Output.GetValueOrDefault(column),
        };
    }

    private static string? Balance(OutputPlan output)
    {
        IReadOnlyDictionary<char, double> balance = output.Colour.Balance;
        if (balance.Count == 0) return null;
        string Percentage(char die) => $"{balance.GetValueOrDefault(die, 1) * 100:0.########}%";
        return string.Join(' ', output.Map.Chip.Dies.Select(Percentage));
    }

    // Reading warns of these when they are empty below a row that has them.
    private static string Default(string column, SegmentPlan segment) => column switch
    {
        "depth" => $"{segment.Layout.Depth}",
        "packing" => $"{segment.Channels.Packing}".ToLowerInvariant(),
        "universe_size" => $"{segment.Channels.UniverseSize}",
        "effects" => "off",
        _ => "",
    };
}
