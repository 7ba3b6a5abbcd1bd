using PixelBridge.EndToEnd.Networks;

namespace PixelBridge.EndToEnd.Senders;

/// <summary>The libraries that people's own programs send with.</summary>
public sealed class NpmSenderTests : Venue
{
    [Theory]
    [InlineData("sacn", "Booth")]
    [InlineData("e131", "Booth")]
    [InlineData("artnet", "Booth")]
    [InlineData("dmxnet", "Booth")]
    [InlineData("sacn", "Pi")]
    [InlineData("dmxnet", "Pi")]
    public void ItsLastLookShowsWithNoLossReported(string library, string runsOn)
    {
        string node = Needs.Program("node");
        Needs.That(Directory.Exists(Repository.PathOf($"node_modules/{library}")), $"npm's {library} (run 'npm ci')");
        Cable();
        PixelNode pixels = StartNode(1);

        string script = Repository.PathOf("tests/PixelBridge.EndToEnd/Senders/send.js");
        Host host = runsOn == "Pi" ? Pi : Booth;
        host.Start(node, script, library, PiAddress, "1,2,3", "200,100,50", "0,100,50");
        pixels.WaitUntilShowing([0, 100, 50]);
        Assert.Equal(0, (long)pixels.Status["packets"]!["missed"]!);
        Assert.Equal(0, (long)pixels.Status["packets"]!["dropped"]!["out_of_sequence"]!);
    }
}
