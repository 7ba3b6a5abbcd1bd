using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Export;

/// <summary>What a console patches: a segment's or a picture's channels in one universe, or a lone channel.</summary>
public sealed class DeskFixture
{
    private DeskFixture(string name, Address address, FixtureType type)
    {
        Name = name;
        Address = address;
        Type = type;
    }

    public string Name { get; }

    public Address Address { get; }

    public string TypeName => Type.Name;

    internal FixtureType Type { get; }

    /// <summary>For a later part of a matrix: how many rows below the first part it starts.</summary>
    internal int? RowsDown { get; private init; }

    /// <param name="startRows">A matrix's fixture that has several rows must start with a whole one.</param>
    internal static IEnumerable<DeskFixture> Of(Plan plan, bool startRows)
    {
        var masters = new HashSet<Address>();
        var pictures = plan.Outputs
            .SelectMany(output => output.Segments.Where(IsPanel).Select(segment => (Output: output, Segment: segment)))
            .ToLookup(panel => PictureOf(panel.Segment));
        var pictureNames = new HashSet<string>();
        var listed = new HashSet<(PicturePlan?, string, int)>();
        foreach (OutputPlan output in plan.Outputs)
        {
            foreach (var (index, segment) in output.Segments.Index())
            {
                string? own = segment.Name ?? (output.Segments.Count > 1 ? $"{index + 1}" : null);
                string name = string.Join(' ', new[] { output.Node, output.Name, own }.OfType<string>());
                IEnumerable<DeskFixture> parts = [];
                if (!IsPanel(segment))
                {
                    parts = PartsOf(name, segment.Layout, segment.Channels.Runs, startRows);
                }
                else if (listed.Add(PictureOf(segment)))
                {
                    var panels = pictures[PictureOf(segment)].ToArray();
                    string whole = PictureName.Of(panels);
                    if (!pictureNames.Add(whole)) whole += $" at {segment.Picture!.First}";
                    parts = PartsOf(whole, segment.Layout, RunsOf(panels.Select(panel => panel.Segment)), startRows);
                }

                foreach (DeskFixture part in parts) yield return part;
                if (segment.Master is { } master && masters.Add(master))
                    yield return new DeskFixture($"{name} master", master, FixtureType.Master);
            }
        }
        if (plan.ShowChannel is { } channel) yield return new DeskFixture("show channel", channel, FixtureType.Show);
    }

    // Panels side by side take turns in a universe, which fixtures cannot. So the console patches their picture.
    private static bool IsPanel(SegmentPlan segment) => segment is { Picture: not null, Layout.HasEffects: false };

    private static (PicturePlan?, string, int) PictureOf(SegmentPlan panel) =>
        (panel.Picture, panel.Layout.Channels, panel.Layout.Depth);

    // Those of the picture, in the universes that its panels show.
    private static IEnumerable<ChannelRun> RunsOf(IEnumerable<SegmentPlan> panels)
    {
        HashSet<int> shown = [.. panels.SelectMany(panel => panel.Channels.Universes)];
        return panels.First().Channels.Whole.Runs.Where(run => shown.Contains(run.First.Universe));
    }

    private static IEnumerable<DeskFixture> PartsOf(
        string name, SegmentLayout layout, IEnumerable<ChannelRun> runs, bool startRows)
    {
        int inRow = FixtureType.ColumnsOf(layout) * layout.SlotsPerCell;
        bool splits = startRows && inRow > 0 && layout.Matrix is not null;
        ChannelRun[] parts = [.. splits ? runs.SelectMany(run => SplitAtRow(run, inRow)) : runs];
        foreach (var (part, run) in parts.Index())
        {
            string partName = parts.Length > 1 ? $"{name} ({part + 1})" : name;
            yield return new DeskFixture(partName, run.First, FixtureType.Of(layout, run))
            {
                RowsDown = part > 0 && inRow > 0 ? run.Offset / inRow - parts[0].Offset / inRow : null,
            };
        }
    }

    // The end of a row that began in the universe before, and the rows after it.
    private static ChannelRun[] SplitAtRow(ChannelRun run, int inRow)
    {
        int rest = (inRow - run.Offset % inRow) % inRow;
        if (rest == 0 || rest >= run.Count) return [run];
        Address next = run.First with { Slot = run.First.Slot + rest };
        return [run with { Count = rest }, new ChannelRun(next, run.Count - rest, run.Offset + rest)];
    }
}
