using System.Text.Json;
using System.Text.Json.Nodes;

namespace PixelBridge.Tests.Patching.Editing;

/// <summary>One of the many ways to lay a patch out as a sheet.</summary>
internal sealed class RandomSheet(RandomPatch patch, Random random)
{
    private readonly char _separator = patch.Pick(',', ';', '\t');
    private readonly bool _repeats = patch.OneIn(3);
    private readonly bool _splitsAddresses = patch.OneIn(2);

    public string Write()
    {
        List<Dictionary<string, string>> rows = [.. patch.Root["outputs"]!.AsArray().SelectMany(Rows)];
        string[] columns = [.. rows.SelectMany(row => row.Keys).Union(["gpio", "chip", "address", "pixels"])];
        random.Shuffle(columns);

        List<string> lines = patch.OneIn(3) ? [$"sep={_separator}"] : [];
        if (patch.OneIn(3)) lines.AddRange(patch.Comment(null), "");
        lines.Add(Line(columns.Select(column => patch.Pick(column, column.ToUpperInvariant().Replace('_', ' ')))));
        foreach (Dictionary<string, string> row in rows)
        {
            if (patch.OneIn(6)) lines.Add(patch.Pick("", Line(columns.Select(_ => ""))));
            if (patch.OneIn(6)) lines.Add(patch.Comment(null));
            lines.Add(Line(columns.Select(column => row.GetValueOrDefault(column, ""))));
        }
        return string.Join('\n', lines) + patch.Pick("", "\n");
    }

    private static string Text(JsonNode? value)
    {
        string text = value!.GetValueKind() == JsonValueKind.String ? value.GetValue<string>() : value.ToJsonString();
        return "=+-@'#".Contains(text[0]) ? $"'{text}" : text;
    }

    private IEnumerable<Dictionary<string, string>> Rows(JsonNode? output)
    {
        foreach (var (index, segment) in output!["segments"]!.AsArray().Index())
        {
            var row = segment!.AsObject().ToDictionary(each => each.Key, each => Text(each.Value));

            // Without a pin or an address, a row that says Total is one.
            bool isWhole = index == 0 || _repeats || row.GetValueOrDefault("name") == "Total";
            foreach (var (key, value) in output.AsObject().Where(each => isWhole && each.Key != "segments"))
                row[key == "name" ? "output" : key] = Text(value);
            if (_splitsAddresses && row.GetValueOrDefault("address")?.Split('/') is [var universe, var slot])
                (row["universe"], row["address"]) = (universe, slot);

            // A row that starts with # is commented out.
            if (patch.OneIn(3)) row["notes"] = $"see {patch.Comment(segment)}{patch.Pick("", "\nand more")}";
            yield return row;
        }
    }

    private string Line(IEnumerable<string> cells) => string.Join(_separator, cells.Select(cell =>
        cell.AsSpan().ContainsAny(_separator, '"', '\n') || patch.OneIn(8)
            ? $"\"{cell.Replace("\"", "\"\"")}\""
            : patch.Pick("", "", " ") + cell));
}
