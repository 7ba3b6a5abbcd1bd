using System.Text.Json.Nodes;
using PixelBridge.Patching.Editing;

namespace PixelBridge.Tests.Patching.Editing;

/// <summary>A random patch as plain JSON, edited at random, and the comments that it should still have.</summary>
internal sealed class RandomPatch
{
    private static readonly string[] Names =
    [
        "left", "Tür", "Łódź 💡", "a: #1 'b'", "5\" strip", "=A1", "007", "12", "1.10", "true", "null", "~", "#2",
        "- x", "a, b; c", "{x}", "*y", "'q", "Total", "c:\\d", "1/1", "@x", "a|b",
    ];

    private static readonly string[] OutputKeys = ["chip", "order", "on_loss", "brightness", "gamma", "smooth"];
    private static readonly string[] SegmentKeys = ["name", "address", "skip", "reverse", "master"];

    private readonly Random _random;
    private readonly bool _isSheet;
    private readonly List<(string Text, List<JsonNode> Owners)> _comments = [];
    private int _outputs;

    public RandomPatch(Random random, bool isSheet)
    {
        _random = random;
        _isSheet = isSheet;
        Root = isSheet ? [] : Some("name", "input");
        Root["outputs"] = Several(4, Output);
    }

    public JsonObject Root { get; }

    /// <summary>Each comment, and whether it must still be there.</summary>
    public IEnumerable<(string Text, bool Survives)> Comments =>
        _comments.Select(comment => (comment.Text, comment.Owners.All(owner => owner.Root == Root)));

    /// <param name="owner">The value on whose line it is, or the collection between whose items it is.</param>
    public string Comment(JsonNode? owner)
    {
        _comments.Add(($"# c{_comments.Count}: '{{x", [owner ?? Root]));
        return _comments[^1].Text;
    }

    public T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    public bool OneIn(int count) => _random.Next(count) == 0;

    public PatchEdit[] Edit()
    {
        JsonArray outputs = Root["outputs"]!.AsArray();
        if (outputs.Count == 0 || OneIn(5)) return [EditList(outputs, Output, least: 0)];
        if (!_isSheet && OneIn(8)) return [EditKey(Root, Pick("name", "input", "web"))];
        if (Root["input"]?["protocols"] is JsonArray protocols && OneIn(8))
            return [EditList(protocols, () => Pick("sacn", "ddp"), least: 0)];

        JsonObject output = Pick([.. outputs])!.AsObject();
        if (OneIn(3)) return [EditKey(output, Pick([.. OutputKeys, "name", _isSheet ? "chip" : "balance"]))];
        if (output["segments"] is not JsonArray segments)
            return OneIn(2) ? Split(output) : [EditKey(output, Pick(SegmentKeys[1..]))];
        if (segments.Count > 1 && OneIn(4) && Pick([.. outputs])!["segments"] is JsonArray other && other != segments)
            return [Move(segments, other)];
        if (OneIn(2)) return [EditList(segments, Segment, least: 1)];
        return [EditKey(Pick([.. segments])!.AsObject(), Pick(SegmentKeys))];
    }

    private static string PathOf(JsonNode node) => node.Parent switch
    {
        null => "",
        JsonArray list => $"{PathOf(list)}/{node.GetElementIndex()}",
        var parent => $"{PathOf(parent)}/{node.GetPropertyName()}",
    };

    private JsonArray Several(int most, Func<JsonNode> item) =>
        [.. Enumerable.Range(0, _random.Next(most) + 1).Select(_ => item())];

    private JsonObject Some(params string[] keys) =>
        new(keys.Where(_ => OneIn(2)).Select(key => KeyValuePair.Create<string, JsonNode?>(key, Value(key))));

    private JsonNode Value(string key) => key switch
    {
        "name" => Pick(Names),
        "chip" => Pick("sk6812", "sk6812-rgbw"),
        "order" => Pick("rgb", "grb"),
        "on_loss" => Pick("hold", "fade 3s", "#ffb060"),
        "brightness" or "g" or "b" => Pick("80%", "5%"),
        "gamma" => Pick(1, 2.2),
        "smooth" or "reverse" => OneIn(2),
        "address" or "master" => $"{_random.Next(1, 4)}/{Pick(1, 10)}",
        "balance" => Some("g", "b"),
        "input" => Some("protocols", "artnet_offset"),
        "protocols" => Several(3, () => Pick("sacn", "artnet", "ddp")),
        "artnet_offset" => -1,
        "web" => new JsonObject { ["listen"] = "0.0.0.0:8080" },
        _ => _random.Next(1, 4),
    };

    private JsonObject Segment()
    {
        JsonObject segment = Some(SegmentKeys);
        segment["pixels"] = Value("pixels");
        return segment;
    }

    private JsonObject Output()
    {
        bool hasSegments = _isSheet || OneIn(2);
        JsonObject output = hasSegments ? Some(OutputKeys) : Segment();
        output["gpio"] = _outputs++;
        if (OneIn(2)) output["name"] = OutputName();
        if (hasSegments) output["segments"] = Several(3, Segment);
        return output;
    }

    private string OutputName() => $"{Pick(Names)}{_outputs++:000}";

    private PatchEdit EditKey(JsonObject members, string key)
    {
        string path = $"{PathOf(members)}/{key}";
        JsonNode? old = members[key];
        if (old is not null && OneIn(2))
        {
            members.Remove(key);
            return PatchEdit.Remove(path);
        }

        JsonNode value = key == "name" && members.ContainsKey("gpio") ? OutputName() : Value(key);
        members[key] = value;
        if (old is not null) ShareComments(old, value);
        foreach (var (_, owners) in _comments) owners.RemoveAll(owner => owner == old && old is JsonValue);
        bool replaces = old is not null && OneIn(2);
        return replaces ? PatchEdit.Replace(path, value.DeepClone()) : PatchEdit.Add(path, value.DeepClone());
    }

    // A comment above an item that moves may then be removed with the item's new collection.
    private void ShareComments(JsonNode from, JsonNode to)
    {
        foreach (var (_, owners) in _comments.Where(comment => comment.Owners.Contains(from))) owners.Add(to);
    }

    private PatchEdit EditList(JsonArray list, Func<JsonNode> item, int least)
    {
        if (list.Count > 0 && OneIn(3)) return Move(list, list);
        if (list.Count > least && OneIn(2))
        {
            int removed = _random.Next(list.Count);
            list.RemoveAt(removed);
            return PatchEdit.Remove($"{PathOf(list)}/{removed}");
        }
        int at = _random.Next(list.Count + 1);
        string place = at == list.Count && OneIn(2) ? "-" : $"{at}";
        list.Insert(at, item());
        return PatchEdit.Add($"{PathOf(list)}/{place}", list[at]!.DeepClone());
    }

    private PatchEdit Move(JsonArray from, JsonArray to)
    {
        JsonNode item = Pick([.. from])!;
        string old = PathOf(item);
        from.Remove(item);
        ShareComments(from, to);
        to.Insert(_random.Next(to.Count + 1), item);
        return PatchEdit.Move(old, PathOf(item));
    }

    private PatchEdit[] Split(JsonObject output)
    {
        var first = new JsonObject();
        output["segments"] = new JsonArray(first, Segment());
        string path = PathOf(output);
        ShareComments(output, first);
        List<PatchEdit> edits = [PatchEdit.Add($"{path}/segments", output["segments"]!.DeepClone())];
        foreach (string key in (string[])["address", "pixels", "skip", "reverse"])
        {
            if (output[key] is not { } value) continue;
            output.Remove(key);
            first[key] = value;
            edits.Add(PatchEdit.Move($"{path}/{key}", $"{path}/segments/0/{key}"));
        }
        return [.. edits];
    }
}
