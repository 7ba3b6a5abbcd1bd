using CsCheck;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Pixels.Mapping;

/// <summary>
/// From a patch's text and literal packets to wire bytes, against a model that walks the channels one at a time.
/// </summary>
public class MappingTests
{
    private const int DdpOffset = 900;

    private static readonly Gen<(string Chip, string Order, string Channels)> Kinds = Gen.Int[0, 2]
        .Select(index => new[] { ("sk6812", "rgb"), ("sk6812-rgbw", "rgbw"), ("sk6812-wwa", "cwa") }[index])
        .SelectMany(kind => Gen.Select(
            Gen.Shuffle(kind.Item2.ToCharArray()), Gen.Shuffle(kind.Item2.ToCharArray()),
            (order, channels) => (kind.Item1, new string(order), new string(channels))));

    [Fact]
    public void SkipReverseZigzagAndGroupWorkAsTheManualShows()
    {
        var show = new FakeShow("""
            outputs:
              - gpio: 10
                chip: sk6812
                channels: i
                segments:
                  - { address: 1/1, pixels: 3, skip: 1, reverse: true }
                  - { pixels: 6, zigzag: 3 }
                  - { pixels: 3, group: 2 }
            """);
        show.NewDesk().Sacn([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]);
        IEnumerable<byte> levels = show.Wire.Chunk(3).Select(pixel => pixel.Distinct().Single());
        Assert.Equal([0, 3, 2, 1, 4, 5, 6, 9, 8, 7, 10, 10, 11], levels);
    }

    [Theory]
    [InlineData("matrix: 3x2", "1 2 3 6 5 4")]
    [InlineData("matrix: 3x2, matrix_start: bottom-right", "6 5 4 1 2 3")]
    [InlineData("matrix: 3x2, matrix_start: top-right, matrix_wiring: snake-columns", "3 6 5 2 1 4")]
    [InlineData("matrix: 3x2, matrix_start: bottom-left, matrix_wiring: columns", "4 1 5 2 6 3")]
    [InlineData("matrix: 3x2, group: 6", "1 1 1 1 1 1")]
    [InlineData("matrix: 2x2, matrix_wiring: rows, picture: 5x3, picture_at: [4, 2]", "9 10 14 15")]
    [InlineData("pixels: 5, rotate: 1, skip_after: 1", "5 1 2 3 4 0")]
    [InlineData("pixels: 5, rotate: 1, reverse: yes", "4 3 2 1 5")]
    public void MatricesAndRingsWorkAsTheManualSays(string keys, string cells)
    {
        var show = new FakeShow(FakeShow.Patch($"channels: i, {keys}"));
        show.NewDesk().Sacn([.. Enumerable.Range(1, 20).Select(cell => (byte)cell)]);
        Assert.Equal(cells, string.Join(' ', show.Wire.Chunk(3).Select(pixel => pixel.Distinct().Single())));
    }

    [Theory]
    [InlineData("", "sacn")]
    [InlineData("", "ddp")]
    [InlineData("max_amps: 999, ", "sacn")] // Through the colour path, which must change nothing.
    public void AnyPatchMapsAsTheNaiveModelDoes(string keys, string protocol)
    {
        // One seed gives every case, so that each run tries the same ones.
        var random = PCG.Parse("0N0XIzNsQ0O2");
        for (int run = 0; run < 200; run++)
        {
            var (chip, order, channels) = Kinds.Generate(random, null, out _);
            var segments = Enumerable.Range(0, 1 + run % 4).Select(_ => NaiveSegment.Random(random, order)).ToArray();
            segments[0] = segments[0] with { Slot = segments[0].Slot ?? 1 };
            string list = string.Join(", ", segments.Select((each, index) => each.ToYaml(1 + index, channels)));
            string patch = $"input: {{protocols: [{protocol}], ddp_offset: {DdpOffset}}}\n" +
                $"outputs:\n- {{{keys}gpio: 10, chip: {chip}, order: {order}, segments: [{list}]}}";

            var show = new FakeShow(patch);
            Desk desk = show.NewDesk();
            var sent = protocol == "ddp" ? ByDdp(desk, segments, order.Length) : BySacn(desk, segments, order.Length);
            byte[] expected = [.. sent.SelectMany((levels, at) => WireOf(segments[at], levels, order, channels))];
            show.Wait(100);
            Assert.True(expected.SequenceEqual(show.Wire), patch);
        }
    }

    private static byte LevelOf(int universe, int slot) => (byte)(1 + (universe * 101 + slot * 13 + slot / 255) % 255);

    private static IEnumerable<byte> WireOf(NaiveSegment segment, byte[] levels, string order, string channels)
    {
        byte[][] cells = [.. levels.Chunk(channels.Length)];
        IEnumerable<byte> Pixel(int cell) => (segment.Order ?? order).Select(die => cells[cell][channels.IndexOf(die)]);
        byte[] Dark(int pixels) => new byte[pixels * order.Length];
        return [.. Dark(segment.Skip), .. segment.CellsOnWire().SelectMany(Pixel), .. Dark(segment.SkipAfter)];
    }

    // Sends levels, and gives those that are meant for each segment.
    private static IEnumerable<byte[]> ByDdp(Desk desk, NaiveSegment[] segments, int slotsPerCell)
    {
        static byte[] Bytes(int first, int count) =>
            [.. Enumerable.Range(first, count).Select(at => LevelOf(at / 512, at % 512))];

        int next = DdpOffset;
        foreach (NaiveSegment segment in segments)
        {
            int first = segment.DdpByte ?? next;
            next = first + segment.Cells * slotsPerCell;

            // Packets begin and end where they like, across gaps and other segments.
            for (int at = first - first % 700; at < next; at += 700) desk.Ddp(at, Bytes(at, 700));
            yield return Bytes(first, next - first);
        }
    }

    private static IEnumerable<byte[]> BySacn(Desk desk, NaiveSegment[] segments, int slotsPerCell)
    {
        for (int sent = 1; sent <= 24; sent++)
            desk.Sacn([.. Enumerable.Range(1, 512).Select(slot => LevelOf(sent, slot))], sent);

        var (universe, slot) = (0, 0);
        foreach (var (index, segment) in segments.Index())
        {
            if (segment.Slot is { } start) (universe, slot) = (1 + index, start);
            var levels = new byte[segment.Cells * slotsPerCell];
            for (int at = 0; at < levels.Length; at++)
            {
                int needed = segment.Continuous || at % slotsPerCell > 0 ? 1 : slotsPerCell;
                if (slot + needed - 1 > segment.Size) (universe, slot) = (universe + 1, 1);
                levels[at] = LevelOf(universe, slot);
                slot++;
            }
            yield return levels;
        }
    }
}
