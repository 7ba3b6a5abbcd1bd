using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Patching.Import;

/// <summary>The patch that an import is making, and the list of what it could not carry over.</summary>
internal sealed class Draft(string file, ProblemList problems)
{
    private const int LoneGpio = 10;

    // Pins that every board can drive together.
    private const int MostOutputs = DpiWaveform.LastGpio - DpiWaveform.FirstGpio + 1;

    private readonly Place _place = new(file, 1, 1);

    /// <summary>The keys above <c>outputs</c>.</summary>
    public Mapping? Top { get; set; }

    public List<Mapping> Outputs { get; } = [];

    public static string? Name(string text) => text.Length == 0 ? null : ProblemList.Printable(text, Limits.NameLength / 2 - 2);

    /// <summary>A key whose value is null is left out.</summary>
    public Mapping Keys(params (string Key, object? Value)[] keys) =>
        new(_place, [.. keys.Where(key => key.Value is not null).Select(key => new Entry(key.Key, ToNode(key.Value!)))]);

    public void Lose(string what, string remedy) => problems.Warning(_place, what, remedy);

    public bool HasRoomFor(string title)
    {
        if (Outputs.Count == MostOutputs)
            Lose($"{title} is left out, since a Pi has {MostOutputs} pins for strips", "add it on another node");
        return Outputs.Count < MostOutputs;
    }

    public Mapping ToPatch()
    {
        Lose("the pins and the exact chips are not in the file", "set each 'gpio' to the pin that you wire, and check each 'chip'");
        Entry Pin(int index) => new("gpio", ToNode(Outputs.Count == 1 ? LoneGpio : DpiWaveform.FirstGpio + index));
        IEnumerable<Node> outputs =
            Outputs.Select((output, index) => output with { Entries = [output.Entries[0], Pin(index), .. output.Entries.Skip(1)] });
        return new Mapping(_place, [.. Top?.Entries ?? [], new Entry("outputs", ToNode(outputs))]);
    }

    private Node ToNode(object value) => value switch
    {
        Node node => node,
        IEnumerable<object> items => new Sequence(_place, [.. items.Select(ToNode)]),
        double number => new Scalar(_place, $"{number:0.##}"),
        _ => new Scalar(_place, $"{value}"),
    };
}
