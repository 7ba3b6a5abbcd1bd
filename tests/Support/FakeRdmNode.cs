using PixelBridge.Dmx.Rdm;

namespace PixelBridge.TestSupport;

/// <summary>Two devices on port-address 1, 7ff0:00000001 and 7ff0:00000002, that note what they are asked.</summary>
internal sealed class FakeRdmNode : IRdmNode
{
    private readonly RdmDevice[] _devices = [Device(1), Device(2)];

    public List<string> Done { get; } = [];

    public double? Reading { get; set; }

    public Version Software { get; } = new(1, 2, 3);

    public IReadOnlyList<RdmSensor> Sensors { get; } = [RdmSensor.Current, RdmSensor.Temperature];

    public IReadOnlyList<string> SelfTests { get; } = ["Chase"];

    /// <summary>A dimmer, and then 16-bit red to fill 101 slots.</summary>
    public static RdmDevice Device(int number)
    {
        RdmSlot red = new(SlotId.Red, "Red");
        var slots = new SlotPattern([new(SlotId.IntensityMaster, "Dimmer", 9)], [red, red with { IsFine = true }]);
        return new RdmDevice(new Uid(0x7FF0, (uint)number), "left", StartSlot: 258, slots)
        {
            ModelId = 0xABCD,
            Model = "Strip",
            Personalities = [new("Long", 101), new("Short", 3)],
            Personality = 1,
            Curve = new RdmOptions(["Linear", "Square"], 2),
            ResponseTime = new RdmOptions(["Instant"], 1),
            IsReversed = false,
            FailMode = FailMode.Hold,
        };
    }

    public IReadOnlyList<RdmDevice>? DevicesOn(int portAddress) => portAddress == 1 ? _devices : null;

    public double? Read(RdmDevice device, RdmSensor sensor) => Reading;

    public bool IsIdentifying(RdmDevice device) => false;

    public bool IsTesting(RdmDevice device) => false;

    public Nack? Identify(IReadOnlyList<RdmDevice> devices, bool isOn, Asker asker) => Note(devices, $"flash {isOn}");

    public Nack? Test(IReadOnlyList<RdmDevice> devices, int test, Asker asker) => Note(devices, $"test {test}");

    public Nack? Change(IReadOnlyList<RdmDevice> devices, RdmChange change, Asker asker) =>
        Note(devices, $"{change.Pid} {change.Number} '{change.Label}'");

    private Nack? Note(IReadOnlyList<RdmDevice> devices, string what)
    {
        Done.Add($"{string.Join('+', devices.Select(device => device.Uid.Device))}: {what}");
        return null;
    }
}
