namespace PixelBridge.Patching.Problems;

/// <summary>Keys and words as people type them.</summary>
internal static class Spelling
{
    /// <summary>Without letter case, hyphens, underscores or spaces.</summary>
    public static string Fold(string word) => string.Concat(word.Where(letter => !IsGap(letter))).ToLowerInvariant();

    public static string? Find(string typed, IEnumerable<string> known) =>
        known.FirstOrDefault(word => AreSame(typed, word));

    /// <summary>Whether two words fold to the same.</summary>
    public static bool AreSame(string a, string b)
    {
        int i = 0;
        int j = 0;
        while (true)
        {
            while (i < a.Length && IsGap(a[i])) i++;
            while (j < b.Length && IsGap(b[j])) j++;
            if (i == a.Length || j == b.Length) return i == a.Length && j == b.Length;
            if (char.ToLowerInvariant(a[i]) != char.ToLowerInvariant(b[j])) return false;
            i++;
            j++;
        }
    }

    /// <summary>The known word that was probably meant, if one is close.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        string folded = Fold(typed);
        if (folded.Length is 0 or > 40) return null;
        return known
            .Select(word => (Word: word, Distance: Distance(folded, Fold(word))))
            .Where(match => IsSlip(folded, Fold(match.Word), match.Distance))
            .OrderBy(match => match.Distance)
            .Select(match => match.Word)
            .FirstOrDefault();
    }

    /// <summary>As <see cref="Nearest"/>, but only one slip away, or two in a long word.</summary>
    public static string? Mistyped(string typed, IEnumerable<string> known)
    {
        const int LongWord = 9;
        string folded = Fold(typed);
        if (Nearest(typed, known) is not { } word) return null;
        bool isLong = Fold(word).Length >= LongWord;
        return Distance(folded, Fold(word)) <= (isLong ? 2 : 1) ? word : null;
    }

    public static string Suggest(string typed, IReadOnlyCollection<string> known) =>
        Nearest(typed, known) is { } word ? $"did you mean '{word}'?" : $"use {List(known)}";

    public static string List(IReadOnlyCollection<string> words) =>
        words.Count < 2 ? string.Concat(words) : $"{string.Join(", ", words.SkipLast(1))} or {words.Last()}";

    // A slip of the finger seldom changes how a word starts: 'mode' is not 'node', nor 'universe' 'reverse'.
    private static bool IsSlip(string typed, string word, int distance)
    {
        if (distance > Math.Max(1, typed.Length / 3)) return false;
        bool startsAlike = word.AsSpan(0, Math.Min(2, word.Length)).Contains(typed[0]);
        return startsAlike || (distance == 1 && typed.Length > 4);
    }

    private static bool IsGap(char letter) => letter is '-' or '_' || char.IsWhiteSpace(letter);

    // Letters added, dropped, changed or swapped with their neighbour.
    private static int Distance(string a, string b)
    {
        var steps = new int[a.Length + 1][];
        for (int i = 0; i <= a.Length; i++)
        {
            steps[i] = new int[b.Length + 1];
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    steps[i][j] = i + j;
                    continue;
                }
                int changed = steps[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                steps[i][j] = Math.Min(Math.Min(steps[i - 1][j], steps[i][j - 1]) + 1, changed);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    steps[i][j] = Math.Min(steps[i][j], steps[i - 2][j - 2] + 1);
            }
        }
        return steps[a.Length][b.Length];
    }
}
