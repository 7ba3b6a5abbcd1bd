using System.Text;
using System.Text.Unicode;
using PixelBridge.Dmx.Merging;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Dmx.Rdm;

/// <summary>Checks each SET, and has the node carry it out.</summary>
internal sealed class RdmSets(IRdmNode node)
{
    private const byte AllTests = 0xFF;

    /// <summary>Null if it was carried out.</summary>
    /// <param name="devices">Several for a broadcast, which passes over any that have no such value.</param>
    public Nack? CarryOut(IReadOnlyList<RdmDevice> devices, Pid pid, ReadOnlySpan<byte> data, Asker asker)
    {
        if (LengthsOf(pid) is not var (least, most)) return Nack.UnsupportedClass;
        if (data.Length < least || data.Length > most) return Nack.WrongFormat;
        if (pid == Pid.Identify) return data[0] > 1 ? Nack.OutOfRange : node.Identify(devices, data[0] == 1, asker);
        if (pid == Pid.SelfTest)
        {
            int test = data[0] == AllTests ? 1 : data[0];
            return test > node.SelfTests.Count ? Nack.OutOfRange : node.Test(devices, test, asker);
        }

        if (ChangeOf(pid, data) is not { } change) return Nack.OutOfRange;
        RdmDevice[] able = [.. devices.Where(device => IsInRange(change, device))];
        return able.Length == 0 ? Nack.OutOfRange : node.Change(able, change, asker);
    }

    private static (int Least, int Most)? LengthsOf(Pid pid) => pid switch
    {
        Pid.Identify or Pid.SelfTest or Pid.Personality or Pid.Curve or Pid.ResponseTime or Pid.Reverse => (1, 1),
        Pid.StartAddress => (2, 2),
        Pid.FailMode => (7, 7),
        Pid.DeviceLabel => (0, ParameterData.LongestText),
        _ => null,
    };

    private static RdmChange? ChangeOf(Pid pid, ReadOnlySpan<byte> data) => pid switch
    {
        Pid.DeviceLabel => LabelIn(data) is { } label ? new RdmChange(pid, Label: label) : null,
        Pid.FailMode => new RdmChange(pid, FailMode: FailModeIn(data)),
        Pid.StartAddress => new RdmChange(pid, ReadUInt16BigEndian(data)),
        _ => new RdmChange(pid, data[0]),
    };

    // Some controllers pad a label with NULs. What is not one line of UTF-8 is refused, never stored in another form.
    private static string? LabelIn(ReadOnlySpan<byte> data)
    {
        ReadOnlySpan<byte> text = data.Contains((byte)0) ? data[..data.IndexOf((byte)0)] : data;
        string label = WireText.Read(text);
        return Utf8.IsValid(text) && label == Encoding.UTF8.GetString(text).Trim(' ') ? label : null;
    }

    // The look lasts until the signal is back, so the hold time is not read: E1.37-1 has a device use the nearest.
    private static FailMode FailModeIn(ReadOnlySpan<byte> data)
    {
        int scene = ReadUInt16BigEndian(data);
        int delay = ReadUInt16BigEndian(data[2..]);
        return delay == FailMode.Forever ? FailMode.Hold : new FailMode(scene, delay, scene == 0 ? data[6] : 0);
    }

    private static bool IsInRange(RdmChange change, RdmDevice device) => change.Pid switch
    {
        Pid.StartAddress => change.Number is >= 1 and <= Universe.Slots,
        Pid.Personality => change.Number >= 1 && change.Number <= device.Personalities.Count,
        Pid.Curve => change.Number >= 1 && change.Number <= device.Curve.Names.Count,
        Pid.ResponseTime => change.Number >= 1 && change.Number <= device.ResponseTime.Names.Count,
        Pid.Reverse => change.Number <= 1,
        Pid.FailMode => change.FailMode.Scene == 0 || change.FailMode.Scene == device.FailMode.Scene,
        _ => true,
    };
}
