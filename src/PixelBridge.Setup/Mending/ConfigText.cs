using System.Text.RegularExpressions;
using PixelBridge.Hardware.Boot;

namespace PixelBridge.Setup.Mending;

/// <summary>
/// Puts setup's marked lines into config.txt or a file that it includes, and takes them out again. Every other byte
/// stays. A mark may take a line past the firmware's limit, which for a comment does no harm.
/// </summary>
internal static partial class ConfigText
{
    private const string Begin = "# BEGIN PixelBridge. 'pixelbridge setup --undo' takes this block out.";
    private const string End = "# END PixelBridge";
    private const string Off = "#pixelbridge-off: ";
    private const string Shortened = "#pixelbridge-shortened: ";
    private const string NoteMark = "#pixelbridge: ";
    private const string NoLineEnd = NoteMark + "the file had no last line end";
    private const string All = "[all]";

    /// <summary>The lines that setup wrote or marked, less those that the image keeps for single models.</summary>
    public static IEnumerable<string> OwnLines(string text)
    {
        string[] lines = BootConfig.Split(text);
        List<string> own = [.. lines.Where(IsSwitchedOff)];
        bool isForAll = true;
        foreach (string line in BlockOf(lines).Select(at => lines[at]))
        {
            if (Has(line, "[")) isForAll = line == All;
            if (isForAll) own.Add(line);
        }
        return own;
    }

    /// <summary>What <see cref="Append"/> was given to remember.</summary>
    public static IEnumerable<string> Notes(string text) =>
        OwnLines(text).Where(line => Has(line, NoteMark)).Select(line => line[NoteMark.Length..]);

    /// <param name="edits">By line number from 1: what is left of the line, or null for nothing.</param>
    public static string SwitchOff(string text, IReadOnlyDictionary<int, string?> edits)
    {
        string Edit(string line, int at)
        {
            if (!edits.TryGetValue(at + 1, out string? kept)) return line;
            if (kept is null) return Off + line;
            return $"{Shortened}{line}\n{kept}{(line.EndsWith('\r') ? "\r" : "")}";
        }
        return string.Join('\n', text.Split('\n').Select(Edit));
    }

    public static string Append(string text, IEnumerable<string> lines, IEnumerable<string> notes)
    {
        List<string> block = [.. lines, .. notes.Select(note => NoteMark + note)];
        if (block.Count == 0) return text;
        string lineEnd = text.Contains("\r\n") ? "\r\n" : "\n";
        if (text != "" && !text.EndsWith('\n'))
        {
            text += lineEnd;
            block.Add(NoLineEnd);
        }
        return text + string.Join(lineEnd, [Begin, All, .. block, End, ""]);
    }

    /// <summary>The file as its owner would have it without setup.</summary>
    public static string TakeBack(string text)
    {
        string[] lines = text.Split('\n');
        string[] bare = BootConfig.Split(text);
        int[] block = BlockOf(bare);
        HashSet<int> dropped = [.. block];
        if (ShieldsLaterLines(bare, block)) dropped.Remove(block.First(at => bare[at] == All));
        for (int at = 0; at < lines.Length; at++)
        {
            if (Has(lines[at], Off)) lines[at] = lines[at][Off.Length..];
            if (!Has(lines[at], Shortened)) continue;
            lines[at] = lines[at][Shortened.Length..];
            if (at + 1 < lines.Length && IsPartOf(bare[at + 1], lines[at])) dropped.Add(at + 1);
        }

        string restored = string.Join('\n', lines.Where((_, at) => !dropped.Contains(at)));
        bool endsWithBlock = block.Length > 0 && block[0] + block.Length == lines.Length - 1;
        if (!endsWithBlock || !block.Any(at => bare[at] == NoLineEnd)) return restored;
        return LastLineEnd().Replace(restored, "");
    }

    private static bool Has(string line, string mark) => line.StartsWith(mark, StringComparison.Ordinal);

    private static bool IsSwitchedOff(string line) => Has(line, Off) || Has(line, Shortened);

    private static bool IsOwn(string line) => line is Begin or End || Has(line, NoteMark) || Advised().IsMatch(line);

    /// <summary>The indexes of the block's lines, without any that somebody has put among them.</summary>
    private static int[] BlockOf(string[] lines)
    {
        List<int> block = [];
        for (int first = Array.IndexOf(lines, Begin); first >= 0; first = Array.IndexOf(lines, Begin, first + 1))
        {
            int last = Array.IndexOf(lines, End, first);
            int count = last >= 0 ? last - first + 1 : lines.Skip(first).TakeWhile(IsOwn).Count();
            block.AddRange(Enumerable.Range(first, count).Where(at => IsOwn(lines[at])));
        }
        return [.. block.Distinct()];
    }

    // Without the block's [all], a line that was added after it would fall under the filter before it.
    private static bool ShieldsLaterLines(string[] lines, int[] block)
    {
        if (!block.Any(at => lines[at] == All)) return false;
        string[] statements = [.. lines.Select(line => line.Split('#')[0].Trim().ToLowerInvariant())];
        string? before = statements[..block[0]].LastOrDefault(line => Has(line, "[") || Has(line, "include"));
        string? after = statements.Where((line, at) => at > block[0] && !block.Contains(at) && line != "")
            .FirstOrDefault();
        return before is not (null or All) && after is not (null or All);
    }

    private static bool IsPartOf(string kept, string line) =>
        kept.Split('=', 2) is [_, var list] && list.Split(',').All(line.Contains);

    // Every line that a remedy or the image can add.
    [GeneratedRegex(
        @"^(\[(all|pi3|pi02|pi4)\]|dtparam=(spi=on$|gpio\d|[hv]active=).*|" +
        @"dtoverlay=(spi\d-1cs|vc4-kms-(v3d|dpi-generic)|" +
        DpiOverlay.Name + @").*|core_freq(_min)?=\d+|enable_uart=0)$")]
    private static partial Regex Advised();

    [GeneratedRegex(@"\r?\n\z")]
    private static partial Regex LastLineEnd();
}
