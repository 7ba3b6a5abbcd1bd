namespace PixelBridge.EndToEnd.Networks;

/// <summary>What the network tests start from: a Pi and a console's computer, not yet cabled.</summary>
public abstract class Venue : IDisposable
{
    protected const string PiAddress = "10.20.0.2";
    protected const string BoothAddress = "10.20.0.10";
    protected const string Broadcast = "10.20.0.255";

    private protected Host Pi { get; } = new();

    private protected Host Booth { get; } = new();

    public void Dispose()
    {
        Booth.Dispose();
        Pi.Dispose();
        GC.SuppressFinalize(this);
    }

    protected void Cable() => Pi.Connect(Booth, "eth0", PiAddress, BoothAddress);

    private protected PixelNode StartNode(params IEnumerable<int> universes) => new PixelNode(Pi, universes).Started();

    protected string MacOf(string link) => Pi.Run("cat", $"/sys/class/net/{link}/address").Trim();
}
