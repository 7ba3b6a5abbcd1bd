using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Patching.Sheets;
using PixelBridge.Pixels.Chips;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Editing;

/// <summary>
/// Brings edited outputs into the one shape that a sheet has, with the same meaning: every output has segments, and
/// every value is one cell's text.
/// </summary>
internal sealed partial class SheetShape(SheetTable table, JsonObject before)
{
    private readonly bool _hasDecimalCommas = table.Text.Separator != ',' && table.Text.Rows
        .Any(row => table.Headings.Used.Any(column => DecimalComma().IsMatch(row[column])));

    // These are as the sheet has them already.
    private readonly HashSet<(string Key, string Text)> _written =
    [
        .. TreeValues.Descendants(before).OfType<JsonValue>().Where(value => value.Parent is JsonObject)
            .Select(value => (value.GetPropertyName(), TreeValues.Text(value))),
    ];

    public static JsonObject[] Mappings(JsonNode? list, string path)
    {
        if (list is null) return [];
        if (list is JsonArray items && items.All(item => item is JsonObject)) return [.. items.Cast<JsonObject>()];
        throw EditException.At(path, "a sheet needs a list of keys and values here", "check the value");
    }

    public void FitOutput(JsonObject output, string path)
    {
        if (!output.ContainsKey("segments")) output["segments"] = new JsonArray(new JsonObject());
        JsonObject[] segments = Mappings(output["segments"], $"{path}/segments");
        if (segments.Length == 0)
            throw EditException.At(path, "in a sheet an output needs a segment", "add one, or remove the output");

        foreach (string key in Keys.Segment.Where(key => key != "name" && output.ContainsKey(key)))
        {
            if (segments.Length > 1 && !Keys.Shared.Contains(key))
                throw EditException.At($"{path}/{key}", "the output has several segments", "set it on one of them");
            foreach (JsonObject segment in segments.Where(each => segments.Length == 1 || each[key] is null))
                segment[key] = output[key]!.DeepClone();
            output.Remove(key);
        }
        if (output["balance"] is JsonObject or JsonArray) output["balance"] = Balance(output, $"{path}/balance");

        FitCells(output, ["name", .. Keys.OutputOnly], path, except: "segments");
        foreach (var (index, segment) in segments.Index())
        {
            if (segment["picture_at"] is JsonArray place && place.All(item => item is JsonValue))
                segment["picture_at"] = string.Join(", ", TreeValues.Children(place).Select(TreeValues.Text));
            FitCells(segment, Keys.ListedSegment, $"{path}/segments/{index}");
            if (segment.Count == 0 && output["gpio"] is null)
                throw EditException.At($"{path}/segments/{index}", "its row would be empty", "give it its pixels");
        }
        FitOrders(output, segments, path);
    }

    public void FitSupply(JsonObject supply, string path) => FitCells(supply, Keys.Supply, path);

    private static Chip? ChipOf(JsonObject output)
    {
        string name = output["chip"] is JsonValue typed ? TreeValues.Text(typed) : "";
        return Chip.All.FirstOrDefault(chip => Spelling.AreSame(chip.Name, name));
    }

    // In a sheet the first order is the output's, and a segment has its own only where that differs.
    private static void FitOrders(JsonObject output, JsonObject[] segments, string path)
    {
        if (segments.All(segment => segment["order"] is null)) return;
        string Usual() => output["order"] is { } order ? TreeValues.Text(order) : ChipOf(output)?.Order
            ?? throw EditException.At(path, "a sheet needs this output's own colour order", "set the chip first");
        string[] orders = [.. segments.Select(each => each["order"] is { } own ? TreeValues.Text(own) : Usual())];
        output["order"] = TreeValues.FromText(orders[0], "order");
        foreach (var (segment, order) in segments.Zip(orders))
        {
            if (order.Equals(orders[0], StringComparison.OrdinalIgnoreCase)) segment.Remove("order");
            else segment["order"] = TreeValues.FromText(order, "order");
        }
    }

    private static string Balance(JsonObject output, string path)
    {
        JsonNode balance = output["balance"]!;
        if (TreeValues.Children(balance).Any(share => share is not JsonValue))
            throw EditException.At(path, "a colour takes one value", "use a percentage for each");
        if (balance is not JsonObject shares)
            return string.Join(' ', TreeValues.Children(balance).Select(TreeValues.Text));
        if (shares.Count == 0) return "";

        Chip chip = ChipOf(output)
            ?? throw EditException.At(path, "a sheet lists it in the order of its colours", "set the chip first");
        string dies = chip.Dies;
        if (shares.Select(share => share.Key).Except(dies.Select(die => $"{die}")).FirstOrDefault() is { } other)
            throw EditException.At(path, $"{chip.Name} has no colour {Quote(other)}", $"use one of the letters {dies}");
        return string.Join(' ', dies.Select(die => TreeValues.Text(shares[$"{die}"] ?? "100%")));
    }

    private void FitCells(JsonObject members, string[] keys, string path, string? except = null)
    {
        foreach (var (key, value) in members.Where(member => member.Key != except).ToList())
        {
            string place = JsonPointer.Append(path, key);
            if (!keys.Contains(key))
                throw EditException.At(place, "a sheet has no column for this key here", Spelling.Suggest(key, keys));
            if (value is not JsonValue) throw EditException.At(place, "a cell takes one value", "give only one");

            string text = TreeValues.Text(value).Trim();
            if (text == "") members.Remove(key);
            else if (!_written.Contains((key, text))) members[key] = TreeValues.FromText(Fit(key, text, place), key);
            else if (text != TreeValues.Text(value)) members[key] = TreeValues.FromText(text, key);
        }
    }

    private string Fit(string key, string text, string place)
    {
        if (text.Any(char.IsControl))
            throw EditException.At(place, $"the value is {Quote(text)}", "use one line of printable characters");
        if (TreeValues.IsName(key)) return text;
        if (TreeValues.IsAddress(key))
        {
            // A sheet would count a bare number on from 1/1, where YAML refuses it.
            Address? address = Address.Parse(text, artNetOffset: 0, out string remedy);
            bool isCounted = Quantities.Whole(text) is not null && !table.Headings.Has(SheetTable.UniverseOf(key));
            if (address is null && isCounted)
                throw EditException.At(place, $"'{key}' is {Quote(text)}", remedy);
            if (address is not { Slot: var slot }) return text;
            return text.Contains(':') ? $"{text[..text.IndexOfAny(['/', '.', '-'])].Trim()}/{slot}" : $"{address}";
        }

        // Without the space, a spreadsheet may take it for a number.
        if (key == "picture_at") return string.Join(", ", text.Split(',', StringSplitOptions.TrimEntries));

        text = WithUnit(key, text);
        return _hasDecimalCommas && DecimalPoint().IsMatch(text) ? text.Replace('.', ',') : text;
    }

    // Under a heading with a unit, a bare number would mean something else.
    private string WithUnit(string key, string text)
    {
        string unit = table.Headings.UnitOf(key == "amps" ? Headings.SupplyAmps : key);
        if (unit == "" || Quantities.Number(text) is null) return text;
        if (key == "loss_delay") return $"{text}s";
        return key == "brightness" && Quantities.Share(text) is { } share
            ? string.Create(CultureInfo.InvariantCulture, $"{share * 100:0.########}%")
            : text + unit;
    }

    [GeneratedRegex(@"\A[0-9]+,[0-9]{1,2} ?[%a-zA-Z]{0,3}\z")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"\A[0-9]+\.[0-9]+%?\z")]
    private static partial Regex DecimalPoint();
}
