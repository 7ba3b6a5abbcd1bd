using System.Xml.Linq;
using static PixelBridge.Patching.Export.FixtureFiles;

namespace PixelBridge.Patching.Export;

/// <summary>The GDTF channels of one cell, on the geometry of that name.</summary>
/// <param name="origin">The offset in the fixture that the channels count from.</param>
internal sealed class GdtfChannels(FixtureType type, FixtureCell cell, string geometry, int origin)
{
    // The ends of the range that a WWA strip mixes, rounded.
    private const int WarmestKelvin = 1750;
    private const int CoolestKelvin = 6500;

    // A fine byte whose coarse one lies in the universe before is left at zero.
    private readonly IGrouping<Function, FixtureSlot>[] _sent =
        [.. cell.Slots.GroupBy(slot => slot.Function).Where(bytes => !bytes.First().IsFine)];

    /// <summary>A virtual dimmer has no address: the console multiplies the colours by it.</summary>
    public IEnumerable<XElement> Channels
    {
        get
        {
            if (Dimmed.Any()) yield return Channel(Function.Dimmer, offsets: "None");
            foreach (var bytes in _sent)
                yield return Channel(bytes.Key, string.Join(',', bytes.Select(slot => slot.Offset - origin + 1)));
        }
    }

    public IEnumerable<XElement> Relations => Dimmed.Select(colour => new XElement(
        "Relation",
        With(
            ("Name", $"{geometry} {colour}"), ("Master", NameOf(Function.Dimmer)),
            ("Follower", FunctionOf(colour)), ("Type", "Multiply"))));

    // An effects fixture has a real dimmer.
    private IEnumerable<Function> Dimmed =>
        type.HasEffects ? [] : _sent.Select(bytes => bytes.Key).Where(GdtfEmitters.IsDie);

    private string NameOf(Function function) => $"{geometry}_{GdtfAttributes.NameOf(function)}";

    private string FunctionOf(Function function)
    {
        string attribute = GdtfAttributes.NameOf(function);
        return $"{NameOf(function)}.{attribute}.{attribute}";
    }

    // So that a dimmer at full gives white. For an effects fixture that is its first colour.
    private bool StartsFull(Function function)
    {
        if (type.HasEffects) return cell.Number == 1 && function != Function.Temperature;
        return function == Function.Master || GdtfEmitters.IsDie(function);
    }

    private XElement Channel(Function function, string offsets)
    {
        string attribute = GdtfAttributes.NameOf(function);
        bool isTemperature = function == Function.Temperature;
        bool isShow = function == Function.Show;
        var range = new XElement(
            "ChannelFunction",
            With(
                ("Name", attribute), ("Attribute", attribute), ("DMXFrom", "0/1"),
                ("Default", StartsFull(function) ? "255/1" : "0/1"),
                ("PhysicalFrom", isTemperature ? WarmestKelvin : 0),
                ("PhysicalTo", isTemperature ? CoolestKelvin : 1)),
            GdtfEmitters.IsDie(function) ? With(("Emitter", $"{function}")) : null);

        // One dimmer on the way to each die follows the grand master. A fade would start each show on its way.
        bool followsMaster = function == Function.Dimmer && !type.HasEffects;
        XAttribute[] behaviour = With(
            ("Attribute", attribute), ("Snap", isShow ? "Yes" : "No"), ("Master", followsMaster ? "Grand" : "None"));
        return new XElement(
            "DMXChannel",
            With(
                ("DMXBreak", 1), ("Offset", offsets), ("Geometry", geometry),
                ("Highlight", isTemperature || isShow ? "None" : "255/1"), ("InitialFunction", FunctionOf(function))),
            new XElement("LogicalChannel", behaviour, range));
    }
}
