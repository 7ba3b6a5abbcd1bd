using PixelBridge.Dmx;
using PixelBridge.Status;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Status;

public class MetricsTests
{
    [Theory]
    [InlineData("""packets_taken_total{protocol="sacn"} 2""")]
    [InlineData("""packets_dropped_total{protocol="artnet",reason="truncated"} 1""")]
    [InlineData("""universes{state="live"} 1""")]
    [InlineData("""output_frames_total{output="a\"b\\"} 3""")]
    [InlineData("""output_delay_seconds_bucket{output="a\"b\\",le="0.00005"} 1""")]
    [InlineData("""output_delay_seconds_bucket{output="a\"b\\",le="0.005"} 1""")]
    [InlineData("""output_delay_seconds_bucket{output="a\"b\\",le="0.01"} 2""")]
    [InlineData("""output_delay_seconds_bucket{output="a\"b\\",le="+Inf"} 2""")]
    [InlineData("""output_delay_seconds_count{output="a\"b\\"} 2""")]
    public void CountsPacketsFramesAndDelaysWithNamesEscaped(string expected)
    {
        var show = new FakeShow(FakeShow.Patch("""pixels: 170, name: 'a"b\' """));
        Desk desk = show.NewDesk();
        desk.Level(1);
        desk.Level(2); // This one waits out the 5.1 ms of the first.
        show.Receive(Protocol.ArtNet, [1, 2, 3]);
        show.Wait(20);
        Assert.Contains("pixelbridge_" + expected, Metrics.Of(show.Snapshot()).Split('\n'));
    }

    [Fact]
    public void NamesFollowPrometheusAndTheManualAndNoPacketAddsASeries()
    {
        var show = new FakeShow(FakeShow.Patch());
        string[] quiet = Metrics.Of(show.Snapshot()).Split('\n');
        string manual = File.ReadAllText(Repository.PathOf("docs/api.md"));
        foreach (string[] family in quiet.Select(line => line.Split(' ')).Where(words => words is ["#", "TYPE", ..]))
        {
            Assert.Matches("^pixelbridge(_[a-z]+)+$", family[2]);
            Assert.Equal(family[3] == "counter", family[2].EndsWith("_total", StringComparison.Ordinal));
            Assert.Contains($"`{family[2]["pixelbridge_".Length..]}`", manual);
        }

        for (int cid = 1; cid < 100; cid++) show.Receive(Protocol.Sacn, Packets.Sacn(cid % 5 + 1, [1], cid), host: cid);
        Assert.Equal(quiet.Length, Metrics.Of(show.Snapshot()).Split('\n').Length);
    }
}
