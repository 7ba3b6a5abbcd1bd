using System.Text.RegularExpressions;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Reading;

/// <summary>Finds the line whose indent or open bracket keeps a text from being YAML.</summary>
internal static partial class Indents
{
    public static (Place Place, string Found, string Remedy)? FirstWrong(string file, string text)
    {
        var open = new List<Level>();
        bool awaitsValue = true;
        int brackets = 0;
        Place opening = default;
        foreach (var (index, whole) in text.Split('\n').Index())
        {
            string line = QuotesAndComment().Replace(whole, match => match.Value[0] is '"' or '\'' ? "x" : "");
            bool inBrackets = brackets > 0;
            if (inBrackets && line.TrimStart().StartsWith("- ", StringComparison.Ordinal)) break;
            if (!inBrackets) opening = new Place(file, index + 1, Math.Max(0, whole.IndexOfAny(['[', '{'])) + 1);
            brackets += line.Count(letter => letter is '[' or '{') - line.Count(letter => letter is ']' or '}');
            if (inBrackets || LevelsOf(line, index + 1) is not [var first, ..] levels) continue;

            // A list may start in the column of its key.
            bool isInside = open is not [.., var last] || first.Column > last.Column ||
                (first.Column == last.Column && first.IsDash && !last.IsDash);
            if (!(awaitsValue && isInside))
            {
                int same = open.FindLastIndex(level => level.Column == first.Column && level.IsDash == first.IsDash);
                if (same < 0) return Describe(file, first, open);
                open.RemoveRange(same, open.Count - same);
            }
            open.AddRange(levels);
            if (open.Count > Limits.Nesting) return null;
            awaitsValue = OpenEnd().IsMatch(line);
        }
        return brackets > 0 ? (opening, "this bracket is not closed", "add the } or ] where its entry ends") : null;
    }

    private static List<Level> LevelsOf(string line, int number)
    {
        Match start = Start().Match(line);
        List<Level> levels = [.. start.Groups["dash"].Captures.Select(dash => new Level(number, dash.Index, "-"))];
        if (start.Groups["key"] is { Success: true } key) levels.Add(new Level(number, key.Index, key.Value));
        return levels;
    }

    private static (Place, string, string) Describe(string file, Level wrong, List<Level> open)
    {
        var place = new Place(file, wrong.Line, wrong.Column + 1);
        string found = $"this line's indent of {wrong.Column} does not fit the lines above";
        Level? like = open.Where(level => level.IsDash == wrong.IsDash)
            .OrderBy(level => (Math.Abs(level.Column - wrong.Column), -level.Column)).FirstOrDefault();
        if (like is null) return (place, found, "start a list below a key with no value, such as 'outputs:'");
        string indent = like.Column == 0 ? "remove the indent" : $"indent it by {like.Column} spaces";
        return (place, found, $"{indent}, to line up with {ProblemList.Quote(like.Word)} on line {like.Line}");
    }

    [GeneratedRegex("""(?<![^\s,\[{])("[^"]*"|'[^']*')|(^|\s)#.*""")]
    private static partial Regex QuotesAndComment();

    [GeneratedRegex(@"^(?> *)((?<dash>-)(?> +|$))*((?<key>[\w<][\w <-]*):(\s|$))?")]
    private static partial Regex Start();

    // No value yet, but perhaps its anchor.
    [GeneratedRegex(@"(:|^ *-)(?>\s*)(&\S+)?\s*$")]
    private static partial Regex OpenEnd();

    private sealed record Level(int Line, int Column, string Word)
    {
        public bool IsDash => Word == "-";
    }
}
