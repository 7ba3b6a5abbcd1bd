using System.Net;
using PixelBridge.Network;

namespace PixelBridge.Tests.Loop;

public class LinkTests
{
    [Fact]
    public void ALinkLocalAddressIsNamedOnlyAfterAnyOther()
    {
        (IPAddress, int)[] addresses = [(IPAddress.Parse("169.254.3.4"), 16), (IPAddress.Parse("2.0.0.10"), 8)];
        var link = new Link("eth0", 2, IsUp: true, IsLoopback: false, HasMulticast: true, Mac: [], addresses);
        Assert.Equal("2.0.0.10 169.254.3.4", string.Join(' ', link.IPv4));
    }
}
