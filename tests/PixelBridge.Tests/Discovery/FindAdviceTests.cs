using PixelBridge.Commands;
using PixelBridge.Reports;

namespace PixelBridge.Tests.Discovery;

public sealed class FindAdviceTests
{
    private static readonly FoundNode Truss =
        new("Stage", "truss", "10.0.0.7", "1.1.0", "1", Healthy: true, "live", "http://10.0.0.7:8080/");

    [Fact]
    public void NodesOfOneHostNameAreWarnedOf()
    {
        FoundNode[] nodes = [Truss, Truss with { Host = "cove" }, Truss with { Host = "Truss", Address = "10.0.0.9" }];

        string said = Assert.Single(FindCommand.AdviceOn(nodes));
        Assert.StartsWith("warning: 2 nodes have the host name 'truss' (10.0.0.7, 10.0.0.9)", said);
    }

    [Fact]
    public void AClosedPageComesWithItsRemedy() =>
        Assert.Contains("web.listen", Assert.Single(FindCommand.AdviceOn([Truss with { Page = null }])));
}
