using System.Collections.Concurrent;
using System.Text;
using PixelBridge.Dmx.Rdm;
using PixelBridge.TestSupport;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Soak;

/// <summary>A desk that discovers and reads the node's fixtures, changes one, and now and then floods it.</summary>
internal sealed class RdmTraffic(ArtNetDesk desk, WebClients web, SoakPatch patch) : IDisposable
{
    private const int GetsPerSecond = 20;

    // Offsets in DEVICE_INFO, from E1.20.
    private const int Footprint = 10;
    private const int StartAddress = 14;

    private static readonly TimeSpan FloodLength = TimeSpan.FromSeconds(1);

    // A node rightly drops requests in a flood, and until it has worked off those that it kept.
    private static readonly TimeSpan AfterFlood = TimeSpan.FromSeconds(1);

    private readonly SemaphoreSlim _turn = new(1);
    private readonly ConcurrentQueue<string> _faults = [];
    private readonly Wiring[] _outputs = patch.Judged;
    private readonly RdmFlood _flood = RdmFlood.Aim(desk, patch.Judged);
    private readonly Dictionary<int, Fixture> _fixtures = [];
    private int _discoveries;
    private int _gets;
    private int _sets;

    public void Start()
    {
        web.Repeat(TimeSpan.FromSeconds(10), () => InTurn(Discover));
        web.Repeat(TimeSpan.FromSeconds(1.0 / GetsPerSecond), () => InTurn(Get));
        web.Repeat(TimeSpan.FromSeconds(11), () => InTurn(Flood));
    }

    /// <summary>Sets the spare segment's label and address and reads them back. Returns the label.</summary>
    public async Task<string> Change(int round)
    {
        string label = $"Desk {round}";
        await InTurn(() => Set(label, slot: 2 + round % 400));
        return label;
    }

    public void Judge(TimeSpan length)
    {
        Verdicts.Judge(
            _discoveries > 0 && _gets >= 0.5 * GetsPerSecond * length.TotalSeconds && _sets > 0,
            $"RDM: {_discoveries} discoveries, {_gets} GETs, {_sets} labels and addresses set and read back");
        Verdicts.JudgeNone(_faults, "RDM requests failed");
        _flood.Judge();
    }

    public void Dispose() => _turn.Dispose();

    private async Task InTurn(Func<Task> job)
    {
        await _turn.WaitAsync(web.Stopping);
        try
        {
            await job();
        }
        catch (IOException e)
        {
            _faults.Enqueue(e.Message);
        }
        finally
        {
            _turn.Release();
        }
    }

    private async Task Discover()
    {
        foreach (Wiring output in _outputs)
        {
            Fixture known = await FixtureOf(output);
            Fixture[] found = await desk.Discover(output.First);
            if (!found.Any(fixture => fixture.Uid.SequenceEqual(known.Uid)))
                throw new IOException($"the fixture on universe {output.First} has lost its UID");
        }
        _discoveries++;
    }

    // The strip that comes and goes has a later UID than the one whose universe it shares.
    private async Task<Fixture> FixtureOf(Wiring output)
    {
        if (_fixtures.TryGetValue(output.Gpio, out Fixture? known)) return known;
        return _fixtures[output.Gpio] = (await desk.Discover(output.First))[0];
    }

    private async Task Get()
    {
        Fixture fixture = await FixtureOf(_outputs[_gets % _outputs.Length]);
        await ExpectPlace(fixture, slot: 1, footprint: Picture.Slots);
        _gets++;
    }

    private async Task Set(string label, int slot)
    {
        Fixture fixture = (await desk.Discover(patch.Moved.First))[0];
        await desk.Request(fixture, RdmPackets.Set, (int)Pid.DeviceLabel, Encoding.ASCII.GetBytes(label));
        await desk.Request(fixture, RdmPackets.Set, (int)Pid.StartAddress, (byte)(slot >> 8), (byte)slot);

        string read = Encoding.ASCII.GetString(await desk.Request(fixture, RdmPackets.Get, (int)Pid.DeviceLabel));
        if (read != label) throw new IOException($"the label '{label}' was read back as '{read}'");
        await ExpectPlace(fixture, slot, footprint: 4 * patch.Moved.Pixels);
        _sets++;
    }

    private async Task ExpectPlace(Fixture fixture, int slot, int footprint)
    {
        byte[] info = await desk.Request(fixture, RdmPackets.Get, (int)Pid.DeviceInfo);
        int slotRead = ReadUInt16BigEndian(info.AsSpan(StartAddress));
        int footprintRead = ReadUInt16BigEndian(info.AsSpan(Footprint));
        if (slotRead == slot && footprintRead == footprint) return;
        throw new IOException($"{footprint} slots at {fixture.Universe}/{slot} read as {footprintRead} at {slotRead}");
    }

    private async Task Flood()
    {
        await _flood.Run(FloodLength, web.Stopping);
        await Task.Delay(AfterFlood, web.Stopping);
    }
}
