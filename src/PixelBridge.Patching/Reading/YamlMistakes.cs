using System.Text.RegularExpressions;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Reading;

/// <summary>
/// Says in plain words why a text is not YAML. The parser often stops some way after the mistake, and names it in its
/// own terms.
/// </summary>
internal static partial class YamlMistakes
{
    public static void Explain(string text, Place stopped, string parserMessage, ProblemList problems)
    {
        bool Report(Place place, string found, string remedy)
        {
            if (place.Line <= stopped.Line + 1) problems.Error(place, found, remedy);
            return place.Line <= stopped.Line + 1;
        }

        bool Found(Regex mistake, string found, string remedy) =>
            mistake.Match(text).Groups[1] is { Success: true } at &&
            Report(TextDecoder.PlaceOf(stopped.File, text, at.Index), found, remedy);

        const string RemoveFence = "remove the lines with ```";
        bool explained =
            Found(TabIndent(), "this line is indented with a tab, which YAML does not allow", "indent with spaces") ||
            Found(BareColour(), "without quotes, # starts a comment", "write the colour as in \"#ffb060\"") ||
            Found(Fence(), "this line belongs to the page that the patch was copied from", RemoveFence) ||
            Found(TightColon(), "there is no space after this colon", "write 'key: value'") ||
            Found(LongDash(), "this entry starts with a long dash or a bullet", "type a plain '-'") ||
            Found(TightDash(), "there is no space after this dash", "write '- key: value'") ||
            Found(AnchorInBraces(), "between braces, only the last value can have an anchor", "move this key last") ||
            (Indents.FirstWrong(stopped.File, text) is { } wrong && Report(wrong.Place, wrong.Found, wrong.Remedy)) ||
            Found(SecondColon(), "this is the line's second colon", "give each key a line, or put the text in quotes");
        if (explained) return;

        // A bracket that is never closed is noticed only past the last line.
        Place end = TextDecoder.PlaceOf(stopped.File, text, text.TrimEnd().Length);
        const string Remedy = "check the indents, colons, brackets and quotes, here and on the line above";
        if (stopped.Line > end.Line) stopped = end;
        problems.Error(stopped, $"this is not valid YAML{Cause(parserMessage)}", Remedy);
    }

    private static string Cause(string parserMessage)
    {
        if (parserMessage.Contains("escape")) return ", since between double quotes a \\ must be doubled";
        if (parserMessage.Contains("quoted")) return ", perhaps since a quote is not closed";
        return parserMessage.Contains("flow") ? ", perhaps since a comma or a closing bracket is missing" : "";
    }

    [GeneratedRegex(@"^ *(?:- *)?(\t)(?>[ \t]*)[^#\n]", RegexOptions.Multiline)]
    private static partial Regex TabIndent();

    [GeneratedRegex(@"^[^#\n]*[{,][^#\n{,]*: (#)[0-9a-fA-F]{6}", RegexOptions.Multiline)]
    private static partial Regex BareColour();

    [GeneratedRegex("^ *([–—•]) ", RegexOptions.Multiline)]
    private static partial Regex LongDash();

    [GeneratedRegex(@"^[ -]*[A-Za-z_]+(:)[^\s]", RegexOptions.Multiline)]
    private static partial Regex TightColon();

    [GeneratedRegex("^ *(```)", RegexOptions.Multiline)]
    private static partial Regex Fence();

    // YAML allows it, but YamlDotNet does not read it.
    [GeneratedRegex(@"^[^#\n{]*\{[^#\n&]*: (&)[\w-]+ +[^ ,{\[\n][^,}\n]*, *\w", RegexOptions.Multiline)]
    private static partial Regex AnchorInBraces();

    [GeneratedRegex("^ *(-)[A-Za-z_]+:", RegexOptions.Multiline)]
    private static partial Regex TightDash();

    [GeneratedRegex(@"^[ -]*[A-Za-z_]+: +\w[^#:\n]*(:)( |$)", RegexOptions.Multiline)]
    private static partial Regex SecondColon();
}
