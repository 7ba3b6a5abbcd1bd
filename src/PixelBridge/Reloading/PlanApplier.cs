using Microsoft.Extensions.Logging;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine;
using PixelBridge.Engine.Frames;
using PixelBridge.Hardware;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Reloading;

/// <summary>Takes the show from one plan to the next, wholly or not at all. One thread at a time may apply.</summary>
internal sealed class PlanApplier(
    NodeOptions options, ShowLoop loop, ShowObserver observer, Listener listener, ILogger log) : IDisposable
{
    private volatile AppliedPlan? _current;
    private bool _stopped;

    /// <summary>Raised shortly before a plan is swapped in, which may yet fail.</summary>
    public event Action<Plan, NodePlan>? Preparing;

    /// <summary>Only once a plan has been applied.</summary>
    public AppliedPlan Current => _current ?? throw new InvalidOperationException("No plan has been applied.");

    /// <exception cref="SetupException">The plan cannot run here. One that was running goes on.</exception>
    public void Apply(Plan plan, CancellationToken stopping)
    {
        Check(plan);
        ApplyChecked(plan, stopping);
    }

    /// <summary>For a plan that has just passed <see cref="Check"/>.</summary>
    /// <inheritdoc cref="Apply"/>
    public void ApplyChecked(Plan plan, CancellationToken stopping)
    {
        NodePlan node = NodeOf(plan);
        AppliedPlan? old = _current;
        bool isFirst = old is null || old.Devices.Length == 0;
        AppliedPlan next;
        try
        {
            UniverseTable? table = old is null ? null : SampleNewUniverses(old, plan, node, stopping);
            var swap = new DeviceSwap(old?.Devices ?? [], node, options, loop, observer);
            DeviceState[] states = [.. swap.Devices.Select(device => device.State)];
            var running = new RunningPlan(plan, node, table, loop.Ddp, states, old?.Running);
            listener.Prepare(plan.Input);
            Preparing?.Invoke(plan, node);

            // These take a while for a thousand universes, which must not come out of the sampling period.
            if (isFirst)
            {
                listener.Follow(running.Table);
                Heap.Settle();
            }
            swap.Prepare();
            loop.Install(running, swap.Devices, listens: options.Reception != Reception.None);
            next = new AppliedPlan(
                Running: running,
                Name: NameOf(plan, node),
                WebAddress: options.OverridesWeb ? options.Web : plan.Web,
                Devices: swap.Devices);
        }
        catch (Exception e) when (e is DeviceException or SetupException)
        {
            listener.Use(old?.Plan.Input);
            if (old is not null) Listen(old.Table);
            bool needsBoot = e is DeviceException { NeedsBoot: true };
            bool awaitsSplash = isFirst && e is DeviceException { IsHeldBySplash: true };
            throw new SetupException(e.Message) { AwaitsSplash = awaitsSplash, NeedsBoot = needsBoot };
        }
        _current = next;
        listener.Use(plan.Input);
        listener.Follow(next.Table);
        if (!isFirst) Heap.CollectIfLarge();
    }

    /// <summary>Applies the plan, unless it is the one that runs.</summary>
    /// <inheritdoc cref="Apply"/>
    public void Ensure(Plan plan)
    {
        if (Current.Plan != plan) Apply(plan, CancellationToken.None);
    }

    /// <summary>Finds what it can without touching the show. Any thread may call it.</summary>
    /// <exception cref="SetupException">Applying the plan would fail.</exception>
    public void Check(Plan plan)
    {
        Device[] running = _current?.Devices ?? [];
        try
        {
            foreach (LanePlan lane in NodeOf(plan).Lanes)
            {
                if (options.Virtual || running.Any(device => device.Lane.Device.IsSameAs(lane.Device))) continue;
                using IStripDriver driver = options.CreateDriver(lane.Device.Driver);
                driver.Check(lane.Device);
            }
        }
        catch (DeviceException e)
        {
            throw new SetupException(e.Message) { NeedsBoot = e.NeedsBoot };
        }
    }

    public bool CanRun(Plan plan)
    {
        try
        {
            Check(plan);
            return true;
        }
        catch (SetupException)
        {
            return false;
        }
    }

    /// <exception cref="SetupException">The plan has nothing for this host.</exception>
    public NodePlan NodeOf(Plan plan)
    {
        if (plan.NodeOf(options.Host) is { } node) return node;
        string names = string.Join(", ", plan.Nodes.Take(10).Select(each => each.Name));
        throw new SetupException(
            $"The patch has no output for this host, '{options.Host}'; it names {names}. " +
            "Change the host name or a 'node' key, or start with --node.");
    }

    /// <summary>What consoles and the page call the node.</summary>
    public string NameOf(Plan plan, NodePlan node)
    {
        if (plan.Name is null) return options.Host;
        return node.Name is null ? plan.Name : $"{plan.Name} {node.Name}";
    }

    /// <summary>Stops the show, leaving each strip as its <c>on_stop</c> says.</summary>
    public void Dispose()
    {
        if (_stopped || _current is not { } current) return;
        _stopped = true;
        try
        {
            new Blackout(loop, observer, log).Run(current.Devices);
            listener.Use(null);
        }
        catch (StalledException e)
        {
            log.Error($"The strips could not be made dark. {e.Message}");
        }
    }

    /// <summary>
    /// The old plan runs on while universes that are new are listened to, so that readdressed pixels go straight to
    /// their new look. Returns the table that is in use afterwards.
    /// </summary>
    private UniverseTable SampleNewUniverses(AppliedPlan old, Plan plan, NodePlan node, CancellationToken stopping)
    {
        // A new way in has every universe sampled anyway, once the plan is installed.
        if (plan.Input.HearsMoreThan(old.Plan.Input)) return old.Table;
        if (node.Universes.All(number => old.Table.Find(number) is not null)) return old.Table;

        IEnumerable<int> both = old.NodePlan.Universes.Concat(node.Universes);
        var table = new UniverseTable(old.Plan.Input, both, old.Table.DdpMap, old.Table);
        Listen(table);
        stopping.WaitHandle.WaitOne(Universe.SamplingPeriod + SenderPace.ShortestWait);
        return table;
    }

    private void Listen(UniverseTable table)
    {
        listener.Follow(table);
        loop.Send((engine, now) => engine.Receiver.Listen(table, now));
    }
}
