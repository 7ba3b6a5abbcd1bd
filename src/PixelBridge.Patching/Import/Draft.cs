using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Import;

/// <summary>The patch that an import is making, and the list of what it could not carry over.</summary>
internal sealed class Draft(string file, ProblemList problems)
{
    private static readonly string[] Protocols = ["sacn", "artnet", "ddp"];

    private readonly Place _place = new(file, 1, 1);
    private readonly Dictionary<string, long> _nextDdpByte = [];
    private int _segments;

    /// <summary>The keys above <c>outputs</c>.</summary>
    public Mapping? Top { get; set; }

    public List<Mapping> Outputs { get; } = [];

    /// <summary>The first thing that was left out, and why.</summary>
    public string? FirstLeftOut { get; private set; }

    public bool HasSeveralNodes => Outputs.DistinctBy(NodeOf).Count() > 1;

    public static int? Positive(int number) => number > 0 ? number : null;

    public static string? Name(string text) =>
        text.Length == 0 ? null : ProblemList.Printable(text, Limits.NameLength / 2 - 2);

    /// <summary>A key whose value is null is left out.</summary>
    public Mapping Keys(params (string Key, object? Value)[] keys)
    {
        var given = keys.Where(key => key.Value is not null);
        return new Mapping(_place, [.. given.Select(key => new Entry(key.Key, ToValue(key.Value!)))]);
    }

    /// <summary>The <c>input</c> section that takes these protocols.</summary>
    public Mapping Input(IEnumerable<string?> protocols)
    {
        string[] taken = [.. Protocols.Where(protocols.Contains)];
        if (!taken.Contains("artnet"))
        {
            const string Found = "Art-Net is off, since a broadcast for other lights could land on these addresses";
            Warn(Found, "if a sender's search does not find the node, type in its IP address");
        }
        return Keys(("protocols", taken));
    }

    /// <param name="place">Null for the start of the file.</param>
    public void Warn(string what, string remedy, Place? place = null) =>
        problems.Warning(place ?? _place, what, remedy);

    public void LeaveOut(string title, string why, string remedy, Place? place = null)
    {
        string what = $"{title} is left out: {why}";
        FirstLeftOut ??= what;
        Warn(what, remedy, place);
    }

    public bool HasRoomFor(string title, string? node = null)
    {
        bool hasRoom = Outputs.Count(output => NodeOf(output) == node) < Pins.Most;
        if (!hasRoom) LeaveOut(title, $"a Pi has {Pins.Most} pins for strips", "add it on another node");
        return hasRoom;
    }

    /// <summary>Small or scattered universes can cut each string into thousands of segments.</summary>
    public void CountSegment()
    {
        if (++_segments <= Limits.Segments) return;
        string found = $"the patch would have over {Limits.Segments} segments";
        throw new ImportException(_place, found, "check the universes' sizes, or split the show");
    }

    /// <summary>The <c>ddp_byte</c> of a node's next segment, or null if it follows on and needs none.</summary>
    public long? DdpByte(string? node, long first, int channels)
    {
        long expected = _nextDdpByte.GetValueOrDefault(node ?? "");
        _nextDdpByte[node ?? ""] = first + channels;
        return first == expected ? null : first;
    }

    /// <summary>Gives each node's outputs their pins. A lone node needs no name.</summary>
    public Mapping ToPatch()
    {
        const string Found = "the pins and the exact chips are not in the file";
        Warn(Found, "set each 'gpio' to the pin that you wire, and check each 'chip'");
        IGrouping<string?, Mapping>[] nodes = [.. Outputs.GroupBy(NodeOf)];
        if (nodes.Length > 1)
            Warn("each controller is now a node", "make each 'node' the host name of the Pi that takes its place");

        IEnumerable<PatchValue> outputs =
            from node in nodes
            from output in node.Index()
            let gpio = Pins.GpioOf(output.Index, node.Count())
            select WithPin(output.Item, gpio, keepsNode: nodes.Length > 1);
        return new Mapping(_place, [.. Top?.Entries ?? [], new Entry("outputs", ToValue(outputs))]);
    }

    private static string? NodeOf(Mapping output) =>
        (output.Entries.FirstOrDefault(entry => entry.Key.Text == "node")?.Value as Scalar)?.Text;

    private Mapping WithPin(Mapping output, int gpio, bool keepsNode)
    {
        List<Entry> entries = [.. output.Entries.Where(entry => keepsNode || entry.Key.Text != "node")];
        entries.Insert(1, new Entry("gpio", ToValue(gpio)));
        return output with { Entries = entries };
    }

    private PatchValue ToValue(object value) => value switch
    {
        PatchValue ready => ready,
        IEnumerable<object> items => new Sequence(_place, [.. items.Select(ToValue)]),
        double number => new Scalar(_place, $"{number:0.##}"),
        _ => new Scalar(_place, $"{value}"),
    };
}
