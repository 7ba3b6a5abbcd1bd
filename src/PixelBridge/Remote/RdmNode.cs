using PixelBridge.Dmx;
using PixelBridge.Dmx.Rdm;
using PixelBridge.Engine.Layers;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Loop;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using PixelBridge.Status;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Remote;

/// <summary>The daemon as the RDM responder sees it. For the responder's thread only.</summary>
internal sealed class RdmNode(
    NodeOptions options,
    DeskPatch desk,
    ShowLoop loop,
    ShowObserver observer,
    Identifier identifier,
    Trends trends,
    DeskLog log)
    : IRdmNode
{
    private const string TemperaturePath = "/sys/class/thermal/thermal_zone0/temp";

    private static readonly string[] TestPatterns = ["dies", "chase", "count"];

    // However often a console asks, the show makes few snapshots.
    private static readonly TimeSpan OldestReading = TimeSpan.FromMilliseconds(250);

    // Each is a message to the show, and a frame. Stopping one is never refused.
    private readonly Allowance _starts = new(atOnce: 600, perSecond: 20);
    private DeviceTable? _table;
    private RdmSensor[]? _sensors;
    private TestPattern? _test;

    public Version Software => Product.Version;

    public IReadOnlyList<RdmSensor> Sensors => _sensors ??= ReadTemperature() is null
        ? [RdmSensor.Current, RdmSensor.FrameRate]
        : [RdmSensor.Current, RdmSensor.FrameRate, RdmSensor.Temperature];

    public IReadOnlyList<string> SelfTests { get; } = ["Each colour in turn", "Chase", "Count the pixels"];

    // That which the request's devices were found in, whatever has been reloaded since.
    private DeviceTable Table => _table!;

    public IReadOnlyList<RdmDevice>? DevicesOn(int portAddress)
    {
        _table = desk.Table;
        return _table?.On(portAddress);
    }

    public double? Read(RdmDevice device, RdmSensor sensor)
    {
        if (sensor == RdmSensor.Temperature) return ReadTemperature();
        int gpio = Table.SegmentOf(device).Output.Gpio;
        double? ReadFrom(ShowSnapshot show)
        {
            if (Array.Find(show.Strips, each => each.Plan.Gpio == gpio) is not { Device.IsFailing: false } strip)
                return null;
            return sensor == RdmSensor.Current ? strip.Amps : trends.RatesOf(strip.Device).Sent;
        }
        return observer.Read(ReadFrom, withLevels: sensor == RdmSensor.Current, OldestReading);
    }

    public bool IsIdentifying(RdmDevice device) => identifier.IsOn(Table.SegmentOf(device).Place);

    public Nack? Identify(IReadOnlyList<RdmDevice> devices, bool isOn, Asker asker)
    {
        foreach (DeskSegment segment in devices.Where(each => IsIdentifying(each) != isOn).Select(Table.SegmentOf))
        {
            if (!TryFlash(segment, isOn, asker)) return Nack.BufferFull;
        }
        return null;
    }

    /// <summary>ArtAddress's identify, for the whole node.</summary>
    public void Locate(bool isOn, Asker asker)
    {
        if (identifier.IsOn(segment: null) != isOn) TryFlash(segment: null, isOn, asker);
    }

    public bool IsTesting(RdmDevice device)
    {
        if (_test?.IsFor(Table.SegmentOf(device).Output) != true) return false;
        loop.Send((engine, _) => _test = engine.Pattern == _test ? _test : null);
        return _test is not null;
    }

    // One pattern shows at a time, on a whole output. One that the page started is not a console's to stop.
    public Nack? Test(IReadOnlyList<RdmDevice> devices, int test, Asker asker)
    {
        if (test == 0)
        {
            if (devices.Any(IsTesting)) Show(null);
            return null;
        }
        if (Table.Plan.Input.Remote != RemoteMode.Edit) return Nack.WriteProtected;
        if (!_starts.TrySpend(1, Clock.Now)) return Nack.BufferFull;

        string output = Table.SegmentOf(devices[0]).Output.Name;
        Show(new TestRequest(TestPatterns[test - 1], Output: output).ToPattern(Table.Node.Outputs, Clock.Now, out _));
        log.Did(asker.Address, $"started the self test {Quote(SelfTests[test - 1])} on {Quote(output)}");
        return null;
    }

    public Nack? Change(IReadOnlyList<RdmDevice> devices, RdmChange change, Asker asker)
    {
        void Gather(PatchChange patch)
        {
            foreach (RdmDevice device in devices.OrderBy(each => Table.SegmentOf(each).Index))
                RdmEdits.Add(patch, device, change);
        }
        return desk.Change(Table, Gather, asker);
    }

    private bool TryFlash(DeskSegment? segment, bool isOn, Asker asker)
    {
        if (isOn && !_starts.TrySpend(1, Clock.Now)) return false;
        identifier.Set(segment?.Place, isOn);
        if (isOn) log.Did(asker.Address, $"is flashing {segment?.Title ?? "the whole node"}");
        return true;
    }

    private void Show(TestPattern? test)
    {
        _test = test;
        loop.Send((engine, now) => engine.ShowPattern(test, now));
    }

    // The kernel gives thousandths of a degree.
    private double? ReadTemperature() =>
        int.TryParse(options.System.Read(TemperaturePath), out int reading) ? reading / 1000.0 : null;
}
