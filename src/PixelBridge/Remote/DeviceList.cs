using System.Globalization;
using System.Text;
using PixelBridge.Dmx.Rdm;
using PixelBridge.Engine.Layers;
using PixelBridge.Hardware;
using PixelBridge.Network;
using PixelBridge.Reloading;

namespace PixelBridge.Remote;

/// <summary>The node's RDM devices as the state folder keeps them. See docs/development.md.</summary>
/// <param name="Machine">What the UIDs are made from.</param>
internal sealed record DeviceList(string Machine, DeviceRecord[] Records)
{
    private const string Format = "PixelBridge RDM devices, format 1";
    private const string SerialPath = "/sys/firmware/devicetree/base/serial-number";

    // Serial numbers that differ in one digit must not give UIDs that lie close together.
    private const ulong Scatter = 0x9E3779B97F4A7C15;

    private readonly uint _firstDevice = (uint)(
        (Convert.ToUInt64(Fingerprint.Of(Encoding.UTF8.GetBytes(Machine)), 16) * Scatter >> 32) %
        (uint.MaxValue - DeviceRecord.MostNumbers));

    /// <summary>Null if there is none, or it is of another format. Damaged lines are passed over.</summary>
    public static DeviceList? Read(string path)
    {
        string text = Encoding.UTF8.GetString(PatchFiles.TryRead(path)?.Content ?? []);
        if (text.Split('\n') is not [Format, var machine, .. var lines]) return null;
        return new DeviceList(machine, [.. lines.Select(Parse).OfType<DeviceRecord>().DistinctBy(each => each.Number)]);
    }

    /// <summary>
    /// A Pi's serial number, so that a copy of its card has other UIDs in another Pi. Any other computer has a random
    /// word, which is kept for as long as the MAC address beside it is still there.
    /// </summary>
    public static string MachineOf(SystemFiles system, string? stored, Func<Link[]> readLinks)
    {
        string serial = string.Concat(system.Read(SerialPath)?.Where(char.IsAsciiLetterOrDigit) ?? []);
        if (serial.Trim('0') != "") return serial;

        // One that was given by software may be another at each boot, so it comes last.
        const int LocalBit = 0x02;
        string[] macs =
        [
            .. from link in readLinks()
               where link.Mac.Any(part => part != 0)
               orderby link.Mac[0] & LocalBit, link.Index
               select Convert.ToHexString([.. link.Mac]),
        ];
        bool isSame = stored?.Split(' ') is [_, var mac] && (mac == "" || macs.Length == 0 || macs.Contains(mac));
        return isSame ? stored! : $"{Guid.NewGuid():N} {macs.FirstOrDefault()}";
    }

    public Uid UidOf(DeviceRecord record) => new(Uid.OwnManufacturer, _firstDevice + (uint)record.Number);

    public bool IsSameAs(DeviceList? other) => Machine == other?.Machine && Records.SequenceEqual(other.Records);

    public void Write(string path)
    {
        string[] lines = [Format, Machine, .. Records.Select(LineOf), ""];
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        AtomicFile.Write(path, Encoding.UTF8.GetBytes(string.Join('\n', lines)));
    }

    private static string LineOf(DeviceRecord record)
    {
        var ((gpio, index), name, start, pixels) = record.Likeness;
        string line = string.Join('\t', record.Number, gpio, index, pixels, start, name);
        if (record.Choice is not var (personality, (group, channels, depth, hasEffects))) return line;
        return string.Join('\t', line, personality, group, channels, depth, hasEffects ? "on" : "off");
    }

    private static DeviceRecord? Parse(string line)
    {
        string[] fields = line.Split('\t');
        if (fields.Length < 6) return null;
        if (Array.ConvertAll(fields[..4], NumberIn) is not [int number, int gpio, int at, int count]) return null;
        var likeness = new Likeness(new SegmentPlace(gpio, at), Name: fields[5], Start: fields[4], Pixels: count);
        return new DeviceRecord(number, likeness, ChoiceIn(fields[6..]));
    }

    private static Choice? ChoiceIn(string[] fields)
    {
        if (fields is not [var name, var size, var channels, "8" or "16", var effects]) return null;
        if (NumberIn(size) is not (int group and > 0) || channels.Length is 0 or > 4) return null;
        return new Choice(name, new Mode(group, channels, NumberIn(fields[3])!.Value, HasEffects: effects == "on"));
    }

    private static int? NumberIn(string text)
    {
        bool isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        return isNumber && number < DeviceRecord.MostNumbers ? number : null;
    }
}
