using System.Text.RegularExpressions;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Colour;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Config;

/// <summary>Reads an output's colour keys.</summary>
internal static partial class ColourReader
{
    private const string ShareRemedy = "use a percentage from 0% to 100%, with its % sign";

    public static readonly string[] DieNames = ["red", "green", "blue", "white", "cool", "warm", "amber"];

    public static ColourSettings Read(Fields fields, Chip? chip, ProblemList problems) => new()
    {
        Gamma = fields.Number("gamma", 0.2, 5) ?? 1,
        Brightness = fields.Value("brightness", Quantities.Share, ShareRemedy) ?? 1,
        Balance = fields["balance"] is { } given && chip is not null ? ReadBalance(given, chip, problems) : [],
        Smooth = fields.Switch("smooth") ?? false,
    };

    // By die, as in {g: 80%}, or one for each die in the console's order, as a list or in one line, which suits a
    // sheet's cell.
    private static Dictionary<char, double> ReadBalance(PatchValue given, Chip chip, ProblemList problems)
    {
        IReadOnlyList<PatchValue> shares = given switch
        {
            Sequence sequence => sequence.Items,
            Scalar { Text.Length: < 100 } line => SplitShares(line),
            _ => [],
        };
        if (given is not Mapping && shares.Count != chip.Dies.Length)
        {
            problems.Error(
                given.Place, $"'balance' needs {chip.Dies.Length} percentages for {chip.Name}",
                $"give one for each of {chip.Dies}, as in '{string.Join(' ', chip.Dies.Select(_ => "100%"))}'");
            return [];
        }

        var balance = new Dictionary<char, double>();
        string dieRemedy = $"use one of the letters {chip.Dies}";
        IEnumerable<Entry> entries =
            (given as Mapping)?.Entries ?? shares.Zip(chip.Dies, (share, die) => new Entry($"{die}", share));
        foreach (var (key, value) in entries.TakeWhile(_ => !problems.IsFull))
        {
            string die = Spelling.Fold(key.Text);
            string text = (value as Scalar)?.Text.Trim() ?? "";
            if (!(die.Length == 1 || DieNames.Contains(die)) || !chip.Dies.Contains(die[0]))
                problems.Error(key.Place, $"{chip.Name} has no colour {Quote(key.Text)}", dieRemedy);
            else if (Quantities.Share(text) is not { } share)
                problems.Error(value.Place, $"the balance of '{die}' is {Quote(text)}", ShareRemedy);
            else if (!balance.TryAdd(die[0], share))
                problems.Error(key.Place, $"the balance of '{die}' is given twice", "remove one of them");
        }
        return balance;
    }

    private static Scalar[] SplitShares(Scalar line) =>
        [.. Between().Split(line.Text.Trim(), 9).Select(share => line with { Text = share })];

    [GeneratedRegex(@"(?<=%)[\s,;/]+|[,;/]?\s+(?![\s%])")]
    private static partial Regex Between();
}
