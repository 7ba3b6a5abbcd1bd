using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Import;

/// <summary>
/// Works out start channels, from 0. xLights puts a model at channel 1 if it cannot, but here that is an error.
/// </summary>
internal sealed class XLightsStarts(IEnumerable<XLightsModel> models, XLightsNetworks networks)
{
    public const string OtherShow =
        "the two XML files may not belong together, so take both from one show folder, or correct it in xLights";

    private const string ModelKey = "StartChannel";
    private const string GiveStart = "give it a start channel in xLights, and save the layout";
    private const int LongestChain = 500;

    private readonly Dictionary<string, XLightsModel> _named =
        models.DistinctBy(model => model.Name).ToDictionary(model => model.Name);

    private readonly Dictionary<(XLightsModel, string), int> _starts = [];
    private readonly Dictionary<XLightsModel, int> _ends = [];
    private readonly HashSet<(XLightsModel, string)> _waiting = [];

    /// <summary>One for each of these strings of the model.</summary>
    public int[] Of(XLightsModel model, NodeRange[] strings)
    {
        bool hasOwnStarts = strings.Length > 1 && model.Tag.IsOn("Advanced");
        int StartOf(NodeRange nodes, int index) => hasOwnStarts && model.Tag.Text($"String{index + 1}") != ""
            ? Resolve(model, $"String{index + 1}")
            : Resolve(model, ModelKey) + nodes.First * model.Width;
        return [.. strings.Select(StartOf)];
    }

    private static ImportException Wrong(XLightsModel model, string key, string why, string remedy = GiveStart) =>
        new(model.Tag.Place, $"{model.Title} starts at {ProblemList.Quote(model.Tag.Text(key))}, {why}", remedy);

    private int Resolve(XLightsModel model, string key)
    {
        if (_starts.TryGetValue((model, key), out int known)) return known;
        if (_waiting.Count > LongestChain) throw Wrong(model, key, $"in a chain of over {LongestChain} models");
        if (!_waiting.Add((model, key))) throw Wrong(model, key, "which leads back to itself");
        try
        {
            long channel = Parse(model, key);
            if (channel is < 0 or >= XLightsNetworks.MostChannels) throw Wrong(model, key, "which is no channel");
            return _starts[(model, key)] = (int)channel;
        }
        finally
        {
            _waiting.Remove((model, key));
        }
    }

    private long Parse(XLightsModel model, string key)
    {
        string text = model.Tag.Text(key);
        int colon = text.LastIndexOf(':');
        long number = Quantities.Whole(text[(colon + 1)..].Trim()) ?? throw Wrong(model, key, "which is no channel");
        if (colon < 0) return number - 1;

        string name = colon == 0 ? "" : text[1..colon].Trim();
        XLightsModel Other() => _named.GetValueOrDefault(name) ?? throw Wrong(model, key, "but there is no such model");
        int origin = text[0] switch
        {
            '!' => networks.StartOf(name) ?? throw Wrong(model, key, "but there is no such controller", OtherShow),
            '#' => UniverseStart(name) ?? throw Wrong(model, key, "but no controller has that universe", OtherShow),
            '@' => Resolve(Other(), ModelKey),
            '>' or '<' => EndOf(Other()) ?? throw Wrong(model, key, "but the size of that model is not known"),
            _ => throw Wrong(model, key, "which is no channel"),
        };
        return origin + number - 1;
    }

    // "universe" or "host:universe".
    private int? UniverseStart(string text)
    {
        int colon = text.LastIndexOf(':');
        string host = text[..Math.Max(0, colon)].Trim();
        return int.TryParse(text[(colon + 1)..], out int universe) ? networks.StartOf(host, universe) : null;
    }

    // The channel after its last.
    private int? EndOf(XLightsModel model)
    {
        if (_ends.TryGetValue(model, out int known)) return known;
        if (model.Strings() is not { } strings) return null;
        var ends = Of(model, strings).Zip(strings, (start, nodes) => start + nodes.Count * model.Width);
        return _ends[model] = ends.Max();
    }
}
