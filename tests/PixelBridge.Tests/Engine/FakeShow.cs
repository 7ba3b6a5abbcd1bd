using System.Text;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Engine;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Boards;
using PixelBridge.Status;

namespace PixelBridge.Tests.Engine;

internal sealed record Frame(double At, string Output, byte[] Wire);

/// <summary>
/// The engine on a fake clock, with devices that take exactly their wire time. Time moves only to the deadlines
/// that the engine itself names, so one that it forgets shows as a late frame. Times are in milliseconds.
/// </summary>
internal sealed class FakeShow
{
    public const double Sampling = 1500;

    private readonly Dictionary<string, DeviceState> _devices = [];
    private readonly Dictionary<DeviceOutputs, TimeSpan> _sending = [];
    private readonly ShowSnapshot _snapshot = new();
    private TimeSpan _now = TimeSpan.FromHours(1);
    private TimeSpan _suspendedAt;
    private int _desks;
    private Queue<(Protocol Protocol, byte[] Packet, int Host)>? _unread;

    /// <param name="settled">Starts with the sampling period over and its black frame sent and forgotten.</param>
    public FakeShow(string patch, bool settled = true)
    {
        Load(patch);
        if (settled) Wait(Sampling + 100);
        Frames.Clear();
    }

    public ShowEngine Engine { get; } = new();

    public Trends Trends { get; } = new();

    public List<Frame> Frames { get; } = [];

    /// <summary>Outputs whose device fails.</summary>
    public HashSet<string> Broken { get; } = [];

    /// <summary>How many times its waveform's length a transfer takes.</summary>
    public double Stretch { get; set; } = 1;

    /// <summary>Stands for the threads beside the show, which run between its turns.</summary>
    public Action? Beside { get; set; }

    public TimeSpan Time => _now;

    public double Now => _now.TotalMilliseconds;

    /// <summary>What the only, or the first, strip was last sent.</summary>
    public byte[] Wire => WireOf(Engine.Running!.Strips[0].Plan.Name);

    /// <summary>One strip whose bytes are in the console's own order.</summary>
    /// <remarks>The arguments are the insides of flow mappings.</remarks>
    public static string Patch(
        string output = "pixels: 1", string input = "", string chip = "sk6812mini-012, order: rgb") =>
        $"input: {{{input}}}\noutputs:\n  - {{gpio: 10, chip: {chip}, address: 1/1, {output}}}\n";

    /// <summary>One strip with a pixel on each of these many universes.</summary>
    public static string OnePixelEach(int universes)
    {
        var segments = Enumerable.Range(1, universes).Select(universe => $"{{address: {universe}/1, pixels: 1}}");
        return $"outputs: [{{gpio: 10, chip: sk6812mini-012, order: rgb, segments: [{string.Join(", ", segments)}]}}]";
    }

    public static Plan Compile(string patch)
    {
        var file = new PatchFile("patch.yaml", Encoding.UTF8.GetBytes(patch));
        PatchResult result = PatchLoader.Load(file, new Target(Board.Pi5), PatchFile.Read);
        Assert.True(result.Plan is not null, string.Join('\n', result.Problems));
        return result.Plan;
    }

    public byte[] WireOf(string output) => Frames.Last(frame => frame.Output == output).Wire;

    /// <summary>The first byte of each frame, without repeats: what an audience sees.</summary>
    public int[] Seen()
    {
        int[] levels = [.. Frames.Select(frame => (int)frame.Wire[0])];
        return [.. levels.Where((level, at) => at == 0 || level != levels[at - 1])];
    }

    public Desk NewDesk(string name = "Desk") => new(this, ++_desks, name);

    public long Packets(DropReason reason, Protocol protocol = Protocol.Sacn) =>
        Engine.Receiver.Traffic.Packets(protocol, reason);

    public IReadOnlyList<SourceStatus> Sources(int universe = 1)
    {
        Universe found = Engine.Running!.Table.Find(universe)!;
        return found.DescribeSources();
    }

    public NodeSnapshot Snapshot()
    {
        while (!Engine.TryCopyTo(_snapshot, withLevels: true, _now)) _snapshot.MakeRoom();
        return new NodeSnapshot(_snapshot, new PatchedChannels(_snapshot.NodePlan), Trends);
    }

    public void Load(string patch) => Engine.Install(Prepare(patch), _now);

    /// <summary>The part of a reload that is done off the show's threads.</summary>
    public RunningPlan Prepare(string patch)
    {
        Plan plan = Compile(patch);
        NodePlan node = plan.Nodes[0];
        string[] keys = [.. node.Lanes.Select(each => each.Device.Key)];
        foreach (string key in keys) _devices.TryAdd(key, new DeviceState());
        DeviceState[] states = [.. keys.Select(key => _devices[key])];
        return new RunningPlan(plan, node, Engine.Receiver.Table, Engine.Receiver.Ddp, states, Engine.Running);
    }

    public Effect Receive(Protocol protocol, byte[] packet, int host = 1)
    {
        if (_unread is not null)
        {
            _unread.Enqueue((protocol, packet, host));
            return Effect.None;
        }
        Effect effect = Read(protocol, packet, host);
        Wait(0);
        return effect;
    }

    /// <summary>The node stops running, as in a garbage collection. Time goes on, and packets wait unread.</summary>
    public void Suspend()
    {
        _unread = [];
        _suspendedAt = _now;
    }

    /// <summary>The node reads what has come meanwhile, with a turn after each packet.</summary>
    public void Resume()
    {
        while (_unread?.TryDequeue(out var next) == true)
        {
            Turn(readUntil: _suspendedAt);
            Read(next.Protocol, next.Packet, next.Host);
        }
        _unread = null;
        Wait(0);
    }

    /// <summary>Calls <paramref name="send"/> at the start of each interval.</summary>
    public void Repeat(double every, double length, Action send)
    {
        for (double time = 0; time < length; time += every)
        {
            send();
            Wait(every);
        }
    }

    public void WaitUntil(double time) => Wait(time - Now);

    public void Wait(double milliseconds)
    {
        TimeSpan end = _now + TimeSpan.FromTicks((long)Math.Round(milliseconds * TimeSpan.TicksPerMillisecond));
        for (int stuck = 0; _unread is null; stuck++)
        {
            Beside?.Invoke();
            TimeSpan next = _sending.Values.Append(Engine.Deadline).Min();
            if (next > end) break;
            if (next > _now)
            {
                _now = next;
                stuck = 0;
            }
            Assert.True(stuck < 100, "The engine asks to be woken again and again at the same time: it would spin.");
            Turn(readUntil: _now);
        }
        _now = end;
    }

    private Effect Read(Protocol protocol, byte[] packet, int host) =>
        Engine.Receive(protocol, packet, Peer.Of([10, 0, (byte)(host >> 8), (byte)host]), _now);

    private void Turn(TimeSpan readUntil)
    {
        foreach (var (device, _) in _sending.Where(each => each.Value <= _now).ToArray())
        {
            _sending.Remove(device);
            device.Finish(_now, Broken.Contains(device.Strips[0].Plan.Name) ? "/dev/spidev0.0 failed." : null);
        }
        Engine.Advance(_now, hasBacklog: _unread is not null, readUntil);
        while (Engine.RenderNext(_now) is { } device)
        {
            _sending[device] = _now + device.Plan.Device.Waveform.FrameTime * Stretch;
            if (!Broken.Contains(device.Strips[0].Plan.Name))
                Frames.AddRange(device.Strips.Select(strip => new Frame(Now, strip.Plan.Name, [.. strip.Wire])));
        }
    }
}
