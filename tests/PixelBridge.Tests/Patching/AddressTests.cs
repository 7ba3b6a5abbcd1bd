using PixelBridge.Patching.Plans;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

public class AddressTests
{
    [Theory]
    [InlineData("1/1", 0, 1, 1)]
    [InlineData("1.10", 0, 1, 10)]
    [InlineData("1.100", 0, 1, 100)]
    [InlineData("7-001", 0, 7, 1)]
    [InlineData("010 / 020", 0, 10, 20)]
    [InlineData("63999/510", 0, 63999, 510)]
    [InlineData("1:2:3/4", 0, 0x123, 4)]
    [InlineData("0:0:0/1", -1, 1, 1)]
    [InlineData("127:15:15.9", 0, 32767, 9)]
    public void EverySpellingIsRead(string text, int offset, int universe, int slot)
    {
        string outputs = Outputs($"gpio: 10, chip: sk6812, pixels: 1, address: {text}");
        string patch = $"input: {{artnet_offset: {offset}}}\n{outputs}";
        Assert.Equal(new Address(universe, slot), Yaml(patch).Clean().Outputs[0].Segments[0].Channels.First);
    }

    [Theory]
    [InlineData("1/0", "from 1 to 512")]
    [InlineData("1/513", "from 1 to 512")]
    [InlineData("64000/1", "end at 63999")]
    [InlineData("513", "channel 513 is 2/1")]
    [InlineData("0:16:0/1", "from 0 to 15")]
    [InlineData("128:0:0/1", "from 0 to 127")]
    [InlineData("-1/1", "such as 1/1")]
    [InlineData("1/1/1", "such as 1/1")]
    [InlineData("99999999999/1", "such as 1/1")]
    public void AWrongAddressHasItsRemedy(string text, string remedy) =>
        Yaml(Outputs($"address: {text}, gpio: 10, chip: sk6812, pixels: 1")).Says("2:13: error", text, remedy);

    [Theory]
    [InlineData("chip: sk6812, pixels: 170", "1/510")]
    [InlineData("chip: sk6812, pixels: 171", "2/3")]
    [InlineData("chip: sk6812, pixels: 171, packing: continuous", "2/1")]
    [InlineData("chip: sk6812-rgbw, pixels: 128", "1/512")]
    [InlineData("chip: sk6812-rgbw, pixels: 130, packing: continuous, universe_size: 510", "2/10")]
    [InlineData("chip: sk6812-wwa, pixels: 5, group: 2, channels: it, depth: 16", "1/12")]
    public void PackingDecidesTheLastAddress(string keys, string last) =>
        Assert.Equal($"gpio10: 1/1-{last}", Yaml(Outputs($"gpio: 10, address: 1/1, {keys}")).Clean().Addresses());

    [Fact]
    public void FollowOnAndPackingMatchCountingSlotBySlot()
    {
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            var written = new List<string>();
            var expected = new List<List<Address>>();
            int universe = 0;
            int slot = 0;
            void NextUniverse()
            {
                universe++;
                slot = 1;
            }

            int count = random.Next(1, 6);
            for (int index = 0; index < count; index++)
            {
                int pixels = random.Next(1, 400);
                int group = random.Next(1, 4);
                int depth = 8 * random.Next(1, 3);
                int size = random.GetItems([512, 510, random.Next(8, 512)], 1)[0];
                string channels = random.GetItems(["i", "rgb", "wbgr"], 1)[0];
                bool whole = random.Next(2) == 0;
                bool addressed = index == 0 || random.Next(3) == 0;
                if (addressed)
                {
                    universe = random.Next(1, 1000);
                    slot = random.Next(Math.Max(1, size - 20 * random.Next(30)), size + 1);
                }
                string address = addressed ? $", address: {universe}/{slot}" : "";
                string packing = whole ? "whole" : "continuous";
                written.Add(
                    $"{{pixels: {pixels}, group: {group}, depth: {depth}, channels: {channels}, " +
                    $"universe_size: {size}, skip: {random.Next(3)}, packing: {packing}{address}}}");

                expected.Add([]);
                int width = channels.Length * depth / 8;
                for (int pixel = 0; pixel < pixels; pixel += group)
                {
                    if (whole && slot + width - 1 > size) NextUniverse();
                    for (int part = 0; part < width; part++)
                    {
                        if (slot > size) NextUniverse();
                        expected[^1].Add(new Address(universe, slot));
                        slot++;
                    }
                }
            }

            string keys = $"gpio: 10, chip: sk6812-rgbw, segments: [{string.Join(", ", written)}]";
            OutputPlan output = Yaml(Outputs(keys)).Loaded().Outputs[0];
            foreach (var (addresses, span) in expected.Zip(output.Segments.Select(segment => segment.Channels)))
            {
                IEnumerable<Address> actual = Enumerable.Range(0, span.Count).Select(span.AddressOf);
                Assert.True(addresses.SequenceEqual(actual), string.Join('\n', written));
                Assert.Equal(addresses.Select(it => it.Universe).Distinct(), span.Universes);
                var runs = addresses.Index()
                    .GroupBy(it => it.Item.Universe)
                    .Select(run => new ChannelRun(run.First().Item, run.Count(), run.First().Index));
                Assert.Equal(runs, span.Runs);
            }
        }
    }
}
