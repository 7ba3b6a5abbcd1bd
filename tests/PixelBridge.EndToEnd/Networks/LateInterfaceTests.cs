namespace PixelBridge.EndToEnd.Networks;

public sealed class LateInterfaceTests : Venue
{
    [Theory]
    [InlineData("all")]
    [InlineData("eth0")]
    public void AnInterfaceMayComeLateFlapAndBeMadeAgain(string wanted)
    {
        PixelNode node = new PixelNode(Pi, [1], $"{{ interface: {wanted} }}").Started();
        if (wanted != "all") node.Program.WaitUntilSaid("There is no interface 'eth0'");

        Cable();
        var desk = new Desk(Booth, "eth0");
        node.WaitUntilShowing([1, 1, 1], () => desk.Send(1, [1, 1, 1]));

        Pi.Ip("link set eth0 down");
        node.Program.WaitUntilSaid($"'Desk' at {BoothAddress} is lost");
        Assert.Equal([1, 1, 1], node.Pixels);
        Pi.Ip("link set eth0 up");
        node.WaitUntilShowing([2, 2, 2], () => desk.Send(1, [2, 2, 2]));

        for (int flaps = 0; flaps < 5; flaps++)
        {
            Booth.Ip("link set eth0 down");
            Booth.Ip("link set eth0 up");
        }
        node.WaitUntilShowing([3, 3, 3], () => desk.Send(1, [3, 3, 3]));

        // As when a USB adapter is plugged in again: the same name and address, but another interface.
        Pi.Ip("link delete eth0");
        Cable();
        desk = new Desk(Booth, "eth0") { Priority = 101 };
        node.WaitUntilShowing([4, 4, 4], () => desk.Send(1, [4, 4, 4]));
        Assert.Equal(MacOf("eth0"), new Controller(Booth, BoothAddress).Ask(Broadcast).Mac);
    }
}
