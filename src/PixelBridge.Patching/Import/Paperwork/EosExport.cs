using System.Text.RegularExpressions;

namespace PixelBridge.Patching.Import;

/// <summary>An Eos writes a show as one CSV file of several tables, each between START_X and END_X.</summary>
internal static partial class EosExport
{
    /// <summary>The patch's table alone, on the lines where it was. Any other text stays as it is.</summary>
    public static string Channels(string text)
    {
        Match start = Start().Match(text);
        if (!start.Success) return text;
        int first = start.Index + start.Length;
        Match end = End().Match(text, first);
        return new string('\n', text.AsSpan(0, first).Count('\n')) + text[first..(end.Success ? end.Index : ^0)];
    }

    [GeneratedRegex("^\"?START_CHANNELS\"?[,;\t ]*$", RegexOptions.Multiline)]
    private static partial Regex Start();

    [GeneratedRegex("^\"?(END|START)_[A-Z_]+\"?[,;\t ]*$", RegexOptions.Multiline)]
    private static partial Regex End();
}
