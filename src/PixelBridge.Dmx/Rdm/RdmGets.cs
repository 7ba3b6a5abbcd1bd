using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Dmx.Rdm;

/// <summary>The answer to each GET.</summary>
internal sealed class RdmGets(IRdmNode node)
{
    private const string Manufacturer = "PixelBridge";
    private const int ProtocolVersion = 0x0100;
    private const int FixedFixture = 0x0101;
    private const int LedDetail = 0x0004;

    // E1.20 leaves those that it requires out of the list.
    private static readonly Pid[] Required =
    [
        Pid.SupportedParameters, Pid.ParameterDescription, Pid.DeviceInfo, Pid.SoftwareLabel, Pid.StartAddress,
        Pid.Identify,
    ];

    /// <summary>Null if the answer is in <paramref name="data"/>.</summary>
    public Nack? Answer(RdmDevice device, Pid pid, ReadOnlySpan<byte> asked, ParameterData data)
    {
        if (asked.Length != LengthAskedBy(pid)) return Nack.WrongFormat;
        if (asked.Length == 0)
        {
            WriteValue(device, pid, data);
            return null;
        }

        int number = asked.Length == 1 ? asked[0] : ReadUInt16BigEndian(asked);
        var (first, count) = NumbersOf(device, pid);
        if (number < first || number >= first + count) return Nack.OutOfRange;
        if (pid == Pid.SensorValue) return WriteSensorValue(device, number, data);
        WriteDescription(device, pid, number, data);
        return null;
    }

    private static int LengthAskedBy(Pid pid) => pid switch
    {
        Pid.SlotDescription or Pid.ParameterDescription => 2,
        Pid.PersonalityDescription or Pid.CurveDescription or Pid.ResponseTimeDescription => 1,
        Pid.SelfTestDescription or Pid.SensorDefinition or Pid.SensorValue => 1,
        _ => 0,
    };

    private (int First, int Count) NumbersOf(RdmDevice device, Pid pid) => pid switch
    {
        Pid.SlotDescription => (0, device.Footprint),
        Pid.PersonalityDescription => (1, device.Personalities.Count),
        Pid.CurveDescription => (1, device.Curve.Names.Count),
        Pid.ResponseTimeDescription => (1, device.ResponseTime.Names.Count),
        Pid.ParameterDescription => ((int)Pid.Reverse, 1),
        Pid.SelfTestDescription => (1, node.SelfTests.Count),
        _ => (0, node.Sensors.Count),
    };

    private void WriteValue(RdmDevice device, Pid pid, ParameterData data)
    {
        switch (pid)
        {
            case Pid.SupportedParameters:
                foreach (Pid listed in Enum.GetValues<Pid>().Except(Required)) data.Word((int)listed);
                break;
            case Pid.DeviceInfo:
                WriteDeviceInfo(device, data);
                break;
            case Pid.ProductDetails:
                data.Word(LedDetail);
                break;
            case Pid.ModelDescription:
                data.Text(device.Model);
                break;
            case Pid.ManufacturerLabel:
                data.Text(Manufacturer);
                break;
            case Pid.DeviceLabel:
                data.Text(device.Label);
                break;
            case Pid.SoftwareLabel:
                data.Text($"{Manufacturer} {node.Software}");
                break;
            case Pid.Personality:
                data.Byte(device.Personality).Byte(device.Personalities.Count);
                break;
            case Pid.StartAddress:
                data.Word(device.StartSlot);
                break;
            case Pid.SlotInfo:
                WriteSlotInfo(device, data);
                break;
            case Pid.DefaultSlotValues:
                for (int slot = 0; slot < device.Footprint; slot++) data.Word(slot).Byte(device.Slots[slot].Default);
                break;
            case Pid.FailMode:
                var (scene, delay, level) = device.FailMode;
                data.Word(scene).Word(delay).Word(FailMode.Forever).Byte(level);
                break;
            case Pid.Curve:
                data.Byte(device.Curve.Current).Byte(device.Curve.Names.Count);
                break;
            case Pid.ResponseTime:
                data.Byte(device.ResponseTime.Current).Byte(device.ResponseTime.Names.Count);
                break;
            case Pid.Reverse:
                data.Flag(device.IsReversed);
                break;
            case Pid.Identify:
                data.Flag(node.IsIdentifying(device));
                break;
            case Pid.SelfTest:
                data.Flag(node.IsTesting(device));
                break;
        }
    }

    private void WriteDeviceInfo(RdmDevice device, ParameterData data)
    {
        const int SubDevices = 0;
        Version software = node.Software;
        data.Word(ProtocolVersion).Word(device.ModelId).Word(FixedFixture);
        data.Word(software.Major).Byte(software.Minor).Byte(software.Build);
        data.Word(device.Footprint).Byte(device.Personality).Byte(device.Personalities.Count);
        data.Word(device.StartSlot).Word(SubDevices).Byte(node.Sensors.Count);
    }

    // In place of an ID, a fine slot names its coarse one.
    private static void WriteSlotInfo(RdmDevice device, ParameterData data)
    {
        for (int offset = 0; offset < device.Footprint; offset++)
        {
            RdmSlot slot = device.Slots[offset];
            data.Word(offset).Flag(slot.IsFine).Word(slot.IsFine ? offset - 1 : (int)slot.Id);
        }
    }

    private void WriteDescription(RdmDevice device, Pid pid, int number, ParameterData data)
    {
        switch (pid)
        {
            case Pid.SlotDescription:
                data.Word(number).Text(device.Slots.NameOf(number));
                break;
            case Pid.PersonalityDescription:
                RdmPersonality personality = device.Personalities[number - 1];
                data.Byte(number).Word(personality.Footprint).Text(personality.Name);
                break;
            case Pid.CurveDescription:
                data.Byte(number).Text(device.Curve.Names[number - 1]);
                break;
            case Pid.ResponseTimeDescription:
                data.Byte(number).Text(device.ResponseTime.Names[number - 1]);
                break;
            case Pid.ParameterDescription:
                WriteSwitch(data.Word(number), "Reverse the pixels");
                break;
            case Pid.SelfTestDescription:
                data.Byte(number).Text(node.SelfTests[number - 1]);
                break;
            case Pid.SensorDefinition:
                WriteSensor(node.Sensors[number], data.Byte(number));
                break;
        }
    }

    // One byte with no unit. Its least, most and default value have four bytes each.
    private static void WriteSwitch(ParameterData data, string name)
    {
        const int UnsignedByte = 3;
        const int GetAndSet = 3;
        data.Byte(1).Byte(UnsignedByte).Byte(GetAndSet).Byte(0).Byte(0).Byte(0);
        data.Word(0).Word(0).Word(0).Word(1).Word(0).Word(0).Text(name);
    }

    // The prefixes 1 to 3 are deci, centi and milli.
    private static void WriteSensor(RdmSensor sensor, ParameterData data)
    {
        const int RecordsNothing = 0;
        data.Byte(sensor.Type).Byte(sensor.Unit).Byte(sensor.Decimals);
        data.Word(sensor.Range.Least).Word(sensor.Range.Most).Word(sensor.Normal.Least).Word(sensor.Normal.Most);
        data.Byte(RecordsNothing).Text(sensor.Name);
    }

    // The lowest, highest and recorded values are zero where they are not kept.
    private Nack? WriteSensorValue(RdmDevice device, int number, ParameterData data)
    {
        RdmSensor sensor = node.Sensors[number];
        if (node.Read(device, sensor) is not { } reading) return Nack.HardwareFault;
        data.Byte(number).Word(sensor.ValueOf(reading)).Word(0).Word(0).Word(0);
        return null;
    }
}
