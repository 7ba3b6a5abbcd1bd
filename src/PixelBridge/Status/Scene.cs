using PixelBridge.Commands;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Patching;
using PixelBridge.Running;
using PixelBridge.Show;

namespace PixelBridge.Status;

/// <summary>The node at one moment, as status, hints and metrics see it. It is read without the engine's gate.</summary>
internal sealed class Scene(Engine engine, Trends trends, PatchState patch, TimeSpan now)
{
    public Stage Stage { get; } = engine.Stage ?? throw new InvalidOperationException("No plan has been applied.");

    public Receiver Receiver => engine.Receiver;

    public TestPattern? Pattern { get; } = engine.Pattern;

    public Trends Trends => trends;

    public PatchState Patch => patch;

    public TimeSpan Now => now;

    public string Name { get; init; } = "";

    public string PatchPath { get; init; } = "";

    public long KernelDrops { get; init; }

    /// <summary>Where a console can reach the node, as "10.0.0.2 (eth0)".</summary>
    public IReadOnlyList<string> Addresses { get; init; } = [];

    public string? AbsentInterface { get; init; }

    public IReadOnlyList<(Universe Universe, IReadOnlyList<SourceStatus> Sources)> Universes =>
        field ??= [.. Stage.Table.All.Select(universe => (universe, universe.DescribeSources()))];

    public string PatchWord => patch.IsLastGood ? "last_good" : patch.Rejection.Count > 0 ? "rejected" : "ok";

    public int SecondsLeft => Pattern is null ? 0 : (int)Math.Max(0, Math.Ceiling((Pattern.EndsAt - now).TotalSeconds));

    public static double AmpsOf(Strip strip) => (strip.Plan.Current.Idle + strip.Plan.Current.LoadOf(strip.Wire)) / 1000;

    public NodeStatus Describe() => new(
        Name, Product.Version.ToString(), (long)now.TotalSeconds, Hints.For(this),
        new PatchStatus(PatchPath, PatchWord, patch.Rejection, patch.Reloads),
        Pattern is null ? null : new TestStatus(Phrases.Key(Pattern.Kind), Pattern.Output, SecondsLeft),
        [.. Stage.Strips.Select(Describe)],
        [.. Universes.Select(
            each => new UniverseStatus(each.Universe.Number, Phrases.Key(each.Universe.State), [.. each.Sources.Select(Describe)]))],
        Stage.Plan.Input.Protocols.Contains(Protocol.Ddp)
            ? new DdpStatus(Phrases.Key(Receiver.Ddp.State), Receiver.Ddp.State == FeedState.Live ? Receiver.Ddp.Sender.ToString() : null)
            : null,
        [.. Receiver.Traffic.Strays(now).Select(stray => new StrayStatus(Phrases.Key(stray.Protocol), stray.Number, stray.From.ToString()))],
        new PacketStatus(
            Packets(DropReason.None), Receiver.Traffic.Missed, KernelDrops,
            Enum.GetValues<DropReason>().Skip(1).ToDictionary(Phrases.Key, Packets)));

    private long Packets(DropReason reason) => Enum.GetValues<Protocol>().Sum(protocol => Receiver.Traffic.Packets(protocol, reason));

    private OutputStatus Describe(Strip strip)
    {
        var (plan, device) = (CheckedOutput.Of(Stage.Node, strip.Plan), strip.Lane.Device);
        string driver = device.Driver is Hardware.Virtual.VirtualDriver ? "virtual" : plan.Driver;
        return new(
            plan.Name, plan.Gpio, plan.Chip, plan.Order, driver, plan.Pixels, Math.Round(trends.RatesOf(device).Sent, 1), plan.MaxFps,
            device.Frames, device.Skipped, Math.Round(AmpsOf(strip), 3), plan.MaxAmps, plan.Supply, Math.Round(strip.Scale, 3),
            device.Fault, [.. Preview.TintsOf(strip.Plan.Map).Select(tint => tint.ToString())], plan.Segments);
    }

    private static SenderStatus Describe(SourceStatus source) => new(
        Phrases.Key(source.Protocol), source.Name, source.Address.ToString(), source.Priority, source.PerAddress, source.Winning,
        source.Slots, Phrases.Key(source.Sync), source.SyncAddress == 0 ? null : source.SyncAddress);
}
