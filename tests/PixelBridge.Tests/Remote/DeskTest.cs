using System.Text;
using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Rdm;
using PixelBridge.Reloading;
using PixelBridge.Remote;

namespace PixelBridge.Tests.Remote;

/// <summary>A daemon, and a desk at 10.0.0.9 that hands requests straight to its responder.</summary>
public abstract class DeskTest : IAsyncDisposable
{
    protected const int Label = 0x0082;
    protected const int Personality = 0x00E0;
    protected const int StartAddress = 0x00F0;
    protected const string Edit = "input: { remote: edit }\n";

    protected const string Two = Edit + """
        outputs:
          - name: truss  # mine
            gpio: 10
            chip: sk6812
            segments:
              - { name: left, address: 1/1, pixels: 2 }
              - { name: right, address: 1/101, pixels: 2 }
        """;

    private TestDaemon? _daemon;
    private RdmResponder? _responder;

    private protected TempFolder Folder { get; } = new();

    private protected TestDaemon Daemon => _daemon!;

    private protected DeskPatch Desk => Daemon.Part<DeskPatch>();

    protected string Stored => File.ReadAllText(Folder.PathOf("patch.yaml"));

    protected string[] History => [.. Daemon.Part<PatchHistory>().Entries.Select(entry => entry.How)];

    private static Asker Asker => new(Peer.Of([10, 0, 0, 9]), Clock.Now);

    public async ValueTask DisposeAsync()
    {
        if (_daemon is not null) await _daemon.DisposeAsync();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <param name="patch">Null to restart with the one that is there.</param>
    protected async Task Start(string? patch, string host = "a")
    {
        if (_daemon is not null) await _daemon.DisposeAsync();
        _daemon = await TestDaemon.Start(Folder, patch, adjust: options => options with { Host = host });
        _responder = new RdmResponder(_daemon.Part<RdmNode>());
    }

    /// <summary>The patch file, after the stop.</summary>
    protected async Task<string> Saved()
    {
        await Daemon.Stop();
        return Stored;
    }

    protected string[] Uids(int portAddress = 1) =>
        [.. Desk.Table!.PacketsOf(portAddress)[0][28..].Chunk(6).Select(Convert.ToHexString)];

    /// <param name="device">Its place in the table.</param>
    protected byte[] Get(int device, int pid, params byte[] data)
    {
        byte[] reply = Send(Convert.FromHexString(Uids()[device]), RdmPackets.Get, pid, data)!;
        Assert.Equal(0, reply[15]);
        return reply[23..^2];
    }

    protected string LabelOf(int device) => Encoding.UTF8.GetString(Get(device, Label));

    /// <summary>The NACK's reason, or null for an ACK.</summary>
    protected int? TrySet(int device, int pid, params byte[] data)
    {
        byte[] reply = Send(Convert.FromHexString(Uids()[device]), RdmPackets.Set, pid, data)!;
        return reply[15] == 0 ? null : reply[24];
    }

    protected void Set(int device, int pid, params byte[] data) =>
        Assert.True(TrySet(device, pid, data) is null, Daemon.Log);

    protected byte[]? Send(byte[] uid, int kind, int pid, byte[] data) =>
        _responder!.Answer(RdmPackets.Message(uid, kind, pid, data), portAddress: 1, Asker);

    /// <summary>False if the ArtAddress is refused.</summary>
    protected bool Readdress(byte[] packet)
    {
        DeviceTable table = Desk.Table!;
        string name = Daemon.Part<PlanApplier>().NameOf(table.Plan, table.Node);
        return Desk.Change(table, new PortEdits(ArtAddress.Read(packet)!, table, name).AddTo, Asker) is null;
    }
}
