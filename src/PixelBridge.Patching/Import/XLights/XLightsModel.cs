using PixelBridge.Patching.Config;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Import;

/// <summary>A model of <c>xlights_rgbeffects.xml</c>: its strings, and the port that it is wired to.</summary>
internal sealed class XLightsModel
{
    private const int MostPorts = 1024;
    private const int PortsPerReceiver = 4;

    public XLightsModel(XmlTag tag)
    {
        Tag = tag;
        XmlTag? connection = tag.All("ControllerConnection").FirstOrDefault();

        // The oldest files have an attribute instead, such as "WS2811:7".
        string[] oldest = tag.Text("ControllerConnection").Split(':', StringSplitOptions.TrimEntries);
        IsOldest = connection is null && oldest.Length > 1;
        Dictionary<string, string> given = IsOldest ? new() { ["Protocol"] = oldest[0], ["Port"] = oldest[1] } : [];
        Connection = connection ?? new XmlTag("ControllerConnection", tag.Place, given);
    }

    public XmlTag Tag { get; }

    public XmlTag Connection { get; }

    public bool IsOldest { get; }

    public string Name => Tag.Text("name");

    public string Title => $"model {ProblemList.Quote(Name)}";

    /// <summary>That of its first string, from 1; 0 if it is not wired.</summary>
    public int Port => Tag.Text("Controller") == "No Controller" ? 0 : Connection.Whole(MostPorts, "Port") ?? 0;

    public string Protocol => Connection.Text("Protocol").ToLowerInvariant();

    /// <summary>The colours of a pixel in the order that xLights sends them; null if it has no such pixels.</summary>
    public string? Colours
    {
        get
        {
            if (HasPlainChannels || StringType.ToLowerInvariant().Split(' ') is not [var letters, "nodes"]) return null;
            return SegmentReader.IsPermutation(letters, letters.Length == 4 ? "rgbw" : "rgb") ? letters : null;
        }
    }

    /// <summary>The channels of one node; 0 if that is not known.</summary>
    public int Width => StringType switch
    {
        _ when HasPlainChannels => 1,
        "RGBWW Nodes" => 5,
        "3 Channel RGB" => 3,
        "4 Channel RGBW" or "4 Channel WRGB" => 4,
        _ when StringType.Contains("Single Color") || StringType.Contains("Strobes") => 1,
        _ => Colours?.Length ?? 0,
    };

    public string Description => $"it is a {ProblemList.Quote(Kind)} of {ProblemList.Quote(StringType)}";

    public string Kind => Tag.Text("DisplayAs");

    private string StringType => Tag.Text("StringType") is { Length: > 0 } type ? type : "RGB Nodes";

    private bool HasPlainChannels =>
        Kind == "Channel Block" || Kind.StartsWith("Dmx", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null if its size is not known.</summary>
    public NodeRange[]? Strings()
    {
        if (Width == 0) return null;
        if (HasPlainChannels)
            return [new NodeRange(0, Tag.Whole(ushort.MaxValue, "NumChannels", "DmxChannelCount", "parm1") ?? 1)];

        int joined = Math.Max(1, Connection.Whole(XLightsShapes.MostStrings, "ts") ?? 1);
        bool hasNodes = StringType.Contains("Node", StringComparison.OrdinalIgnoreCase);
        if (hasNodes) return XLightsShapes.StringsOf(Tag, joined);
        if (XLightsShapes.LightsOf(Tag) is not { } lights) return null;
        if (Kind == "Custom") return [new NodeRange(0, lights)];
        return [.. Enumerable.Range(0, lights).Select(light => new NodeRange(light, 1))];
    }

    /// <summary>Strings take the ports in turn. On smart receivers they may fill several of those first.</summary>
    /// <param name="index">The string's, from 0.</param>
    public (int Port, int Receiver) PortOf(int index)
    {
        int receiver = Connection.Whole(MostPorts, "SmartRemote") ?? 0;
        int chained = receiver == 0 ? 1 : Math.Max(1, Connection.Whole(MostPorts, "SRMaxCascade") ?? 1);
        if (Connection.IsOn("SRCascadeOnPort")) return (Port + index / chained, receiver + index % chained);

        var (bank, place) = Math.DivRem(Port - 1, PortsPerReceiver);
        var (filled, socket) = Math.DivRem(place + index, PortsPerReceiver);
        return ((bank + filled / chained) * PortsPerReceiver + socket + 1, receiver + filled % chained);
    }
}
