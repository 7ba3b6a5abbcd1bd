using System.Net;
using Microsoft.Extensions.Logging;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Hardware;
using PixelBridge.Network;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Waveforms;
using PixelBridge.Show;

namespace PixelBridge.Running;

/// <summary>The running node: an engine with its sockets, devices and threads. One thread at a time may apply a plan.</summary>
internal sealed class Node : IDisposable
{
    private const int MostSyncGroups = 64;

    private readonly ILogger _log;
    private readonly Lock _joining = new();

    public Node(NodeOptions options, ILogger log, IPoller? poller = null)
    {
        (Options, _log) = (options, log);
        Networks = new Networks(log);
        poller ??= OperatingSystem.IsLinux() && Environment.Is64BitProcess ? new LinuxPoller() : new PortablePoller();
        Pump = new Pump(Engine, poller, Networks, log);
    }

    public NodeOptions Options { get; }

    public Engine Engine { get; } = new();

    public Pump Pump { get; }

    public Networks Networks { get; }

    /// <summary>Only once a plan has been applied.</summary>
    public Stage Stage => Engine.Stage ?? throw new InvalidOperationException("No plan has been applied.");

    public string Name => Stage.Plan.Name is { } name ? Stage.Node.Name is { } node ? $"{name} {node}" : name : Options.Host;

    public string Summary => Phrases.Summary(Stage.Node.Outputs);

    public long KernelDrops => Pump.Ports.Sum(port => port.KernelDrops);

    public IPEndPoint? WebAddress => Options.OverridesWeb ? Options.Web : Stage.Plan.Web;

    /// <summary>The sync addresses that sources name. The housekeeper keeps them up to date.</summary>
    public IReadOnlyList<int> SyncAddresses { get; set; } = [];

    /// <exception cref="SetupException">The plan cannot run here. One that was running goes on.</exception>
    public void Apply(Plan plan, CancellationToken stopping)
    {
        NodePlan node = plan.NodeOf(Options.Host) ?? throw new SetupException(
            $"The patch has no output for this host, '{Options.Host}'; " +
            $"it names {string.Join(", ", plan.Nodes.Take(10).Select(each => each.Name))}. " +
            "Change the host name or a 'node' key, or start with --node.");
        Stage? old = Engine.Stage;
        UdpPort[] oldPorts = Pump.Ports, ports = [];
        try
        {
            if (old is not null && !plan.Input.HearsMoreThan(old.Plan.Input)) SampleNewUniverses(old, node, stopping);
            var swap = new DeviceSwap(old, node, Pump, kind => Options.CreateDriver(Options.Virtual ? DriverKind.Virtual : kind));
            var stage = new Stage(plan, node, Engine.Receiver.Table, Engine.Receiver.Ddp, swap.DeviceOf);
            ports = new PortOpener(Options.Reception, _log).Open(plan.Input.Protocols, oldPorts);

            // Joining a thousand groups takes a while, which must not come out of the sampling period.
            if (old is null) RefreshNetworks(ports, stage.Table);
            swap.Run(now => Engine.Install(stage, now, listens: Options.Reception != Reception.None));
        }
        catch (Exception e) when (e is DeviceException or SetupException)
        {
            foreach (UdpPort unused in ports.Except(oldPorts)) unused.Dispose();
            if (old is not null) Listen(old.Table);
            throw new SetupException(e.Message);
        }

        lock (_joining)
        {
            // The interfaces are read first, so that no packet from one that was not asked for gets in.
            RefreshNetworks(ports, Engine.Receiver.Table);
            Pump.UsePorts(ports);
        }
        Pump.Staff(node.Lanes.Count, !Options.Virtual && node.Lanes.All(lane => lane.Device.Driver != DriverKind.Virtual));
    }

    /// <summary>Null gives the strips back to the console.</summary>
    public void ShowPattern(TestPattern? pattern)
    {
        if (pattern is not null) _log.Information($"Test pattern '{Phrases.Key(pattern.Kind)}' shows on {pattern.Output ?? "every output"}.");
        Pump.Change(now => Engine.ShowPattern(pattern, now));
    }

    public void RefreshNetworks()
    {
        lock (_joining) RefreshNetworks(Pump.Ports, Engine.Receiver.Table);
    }

    /// <summary>Stops, leaving each strip as its <c>on_stop</c> says.</summary>
    public void Dispose()
    {
        Pump.Dispose();
        Networks.Dispose();
        Lane[] lanes = [.. (Engine.Stage?.Lanes ?? []).Where(lane => !lane.Device.IsBusy)];
        foreach (Lane lane in lanes)
        {
            using IStripDriver driver = lane.Device.Driver;
            Strip[] held = [.. lane.Strips.Where(strip => strip.Plan.HoldsOnStop && strip.Pattern is null)];

            // Before the first frame there is no knowing what a held strip shows, so a frame that it shares cannot be sent.
            if (held.Length == lane.Strips.Length || (held.Length > 0 && lane.Device.Frames == 0)) continue;
            foreach (Strip strip in lane.Strips.Except(held)) strip.Wire.AsSpan().Clear();
            try
            {
                if (lane.Device.Fault is not null) driver.Configure(lane.Plan.Device);
                driver.Send(lane.Wires);
            }
            catch (DeviceException e)
            {
                _log.Error($"Output {lane.Strips[0].Plan.Name} could not be made dark: {e.Message}");
            }
        }
    }

    // The old plan runs on while universes that are new are listened to, so readdressed pixels go straight to their new look.
    private void SampleNewUniverses(Stage old, NodePlan node, CancellationToken stopping)
    {
        if (node.Universes.All(number => old.Table.Find(number) is not null)) return;
        Listen(new UniverseTable(
            old.Plan.Input, old.Node.Universes.Concat(node.Universes), old.Node.Outputs.Sum(output => output.Map.CellChannels), old.Table));
        stopping.WaitHandle.WaitOne(Universe.SamplingPeriod + Burst.Quiet);
    }

    private void Listen(UniverseTable table)
    {
        lock (_joining)
        {
            RefreshNetworks(Pump.Ports, table);
            Pump.Change(now => Engine.Receiver.Listen(table, now));
        }
    }

    private void RefreshNetworks(UdpPort[] ports, UniverseTable table)
    {
        if (Options.Reception != Reception.Network) return;
        string? wanted = Options.Interface ?? table.Settings.Interface;
        HashSet<int> groups =
            [.. table.All.Select(universe => universe.Number).Where(Dmx.Sacn.SacnPacket.IsUniverse), .. SyncAddresses.Take(MostSyncGroups)];
        Networks.Refresh(
            wanted == "all" ? null : wanted, groups, [.. ports.Where(port => port.Protocol == Protocol.Sacn).Select(port => port.Socket)]);
    }
}
