using CsCheck;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Pixels.Mapping;

/// <summary>
/// From a patch's text and literal packets to wire bytes, against a model that walks the channels one at a time.
/// </summary>
public class MappingTests
{
    private sealed record Segment(
        int? Slot, int Pixels, int Skip, bool Reverse, int Zigzag, int Group, bool Continuous, int Size);

    private static readonly Gen<Segment> Segments = Gen.Select(
        Gen.Int[-300, 500], Gen.Int[1, 260], Gen.Int[0, 3], Gen.Bool, Gen.Int[0, 9], Gen.Int[1, 4], Gen.Bool, Gen.Bool,
        (slot, pixels, skip, reverse, zigzag, group, continuous, shortUniverse) => new Segment(
            Slot: slot < 1 ? null : slot,
            Pixels: pixels,
            Skip: skip,
            Reverse: reverse,
            Zigzag: zigzag,
            Group: group,
            Continuous: continuous,
            Size: shortUniverse ? 510 : 512));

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
    [InlineData("")]
    [InlineData("max_amps: 999, ")] // Through the colour path, which must change nothing.
    public void AnyPatchMapsAsTheNaiveModelDoes(string keys)
    {
        // One seed gives every case, so that each run tries the same ones.
        var random = PCG.Parse("0N0XIzNsQ0O2");
        for (int run = 0; run < 150; run++)
        {
            var (chip, order, channels) = Kinds.Generate(random, null, out _);
            Segment[] segments = Segments.Array[1, 4].Generate(random, null, out _);
            segments[0] = segments[0] with { Slot = segments[0].Slot ?? 1 };
            string list = string.Join(", ", segments.Select((each, index) => ToYaml(each, 1 + index, channels)));
            string patch = $"outputs:\n- {{{keys}gpio: 10, chip: {chip}, order: {order}, segments: [{list}]}}";

            var show = new FakeShow(patch);
            Desk desk = show.NewDesk();
            for (int universe = 1; universe <= 12; universe++)
                desk.Sacn([.. Enumerable.Range(1, 512).Select(slot => LevelOf(universe, slot))], universe);
            show.Wait(100);
            Assert.True(Model(segments, order, channels).SequenceEqual(show.Wire), patch);
        }
    }

    private static string ToYaml(Segment segment, int universe, string channels)
    {
        string address = segment.Slot is null ? "" : $"address: {universe}/{segment.Slot}, ";
        string packing = segment.Continuous ? "continuous" : "whole";
        return $"{{{address}pixels: {segment.Pixels}, skip: {segment.Skip}, reverse: {segment.Reverse}, " +
            $"zigzag: {segment.Zigzag}, group: {segment.Group}, channels: {channels}, " +
            $"packing: {packing}, universe_size: {segment.Size}}}";
    }

    private static byte LevelOf(int universe, int slot) => (byte)(1 + (universe * 101 + slot * 13 + slot / 255) % 255);

    private static IEnumerable<byte> Model(Segment[] segments, string order, string channels)
    {
        int universe = 0;
        int slot = 0;
        void NextUniverse()
        {
            universe++;
            slot = 1;
        }

        foreach (var (index, segment) in segments.Index())
        {
            if (segment.Slot is { } start)
            {
                universe = 1 + index;
                slot = start;
            }
            var cells = new List<Dictionary<char, byte>>();
            while (cells.Count * segment.Group < segment.Pixels)
            {
                if (!segment.Continuous && slot + channels.Length - 1 > segment.Size) NextUniverse();
                cells.Add([]);
                foreach (char die in channels)
                {
                    if (slot > segment.Size) NextUniverse();
                    cells[^1][die] = LevelOf(universe, slot);
                    slot++;
                }
            }

            // The pixels, lined up in the order in which the console counts them.
            IEnumerable<int> line = Enumerable.Range(0, segment.Pixels);
            if (segment.Reverse) line = line.Reverse();
            if (segment.Zigzag > 0)
                line = line.Chunk(segment.Zigzag).SelectMany((row, number) => number % 2 == 1 ? row.Reverse() : row);
            var cellOfPixel = line.Chunk(segment.Group)
                .SelectMany((group, cell) => group.Select(pixel => (pixel, cell)))
                .OrderBy(pair => pair.pixel);

            var lit = cellOfPixel.SelectMany(pair => order.Select(die => cells[pair.cell][die]));
            foreach (byte level in new byte[segment.Skip * order.Length].Concat(lit)) yield return level;
        }
    }
}
