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

    public static string? Name(string text) =>
        text.Length == 0 ? null : ProblemList.Printable(text, Limits.NameLength / 2 - 2);

    /// <summary>A key whose value is null is left out.</summary>
    public Mapping Keys(params (string Key, object? Value)[] keys)
    {
        var given = keys.Where(key => key.Value is not null);
        return new Mapping(_place, [.. given.Select(key => new Entry(key.Key, ToValue(key.Value!)))]);
    }

    public void Warn(string what, string remedy) => problems.Warning(_place, what, remedy);

    public bool HasRoomFor(string title)
    {
        if (Outputs.Count == MostOutputs)
            Warn($"{title} is left out, since a Pi has {MostOutputs} pins for strips", "add it on another node");
        return Outputs.Count < MostOutputs;
    }

    public Mapping ToPatch()
    {
        const string Found = "the pins and the exact chips are not in the file";
        Warn(Found, "set each 'gpio' to the pin that you wire, and check each 'chip'");
        Entry Pin(int index) => new("gpio", ToValue(Outputs.Count == 1 ? LoneGpio : DpiWaveform.FirstGpio + index));
        Mapping WithPin(Mapping output, int index) =>
            output with { Entries = [output.Entries[0], Pin(index), .. output.Entries.Skip(1)] };
        IEnumerable<PatchValue> outputs = Outputs.Select(WithPin);
        return new Mapping(_place, [.. Top?.Entries ?? [], new Entry("outputs", ToValue(outputs))]);
    }

    private PatchValue ToValue(object value) => value switch
    {
        PatchValue ready => ready,
        IEnumerable<object> items => new Sequence(_place, [.. items.Select(ToValue)]),
        double number => new Scalar(_place, $"{number:0.##}"),
        _ => new Scalar(_place, $"{value}"),
    };
}
