using System.Globalization;
using System.Text.RegularExpressions;

namespace PixelBridge.Setup.Verifying.Captures;

/// <summary>A value change dump (IEEE 1364, section 18). Only its one-bit variables are channels.</summary>
internal sealed partial class VcdReader(TextLines lines, Capture capture)
{
    private const int MostWordsKept = 32;
    private const int MostVariables = 10_000;
    private const int LongestWordKept = 256;

    // Null for a variable that is not a channel.
    private readonly Dictionary<string, int?> _variables = [];
    private readonly List<string> _names = [];
    private double? _unit;
    private int _column;

    public void Read()
    {
        ReadHeader();
        double unit = _unit ?? throw lines.Refuse("the header has no $timescale");
        capture.Resolution = Math.Max(capture.Resolution, unit);
        capture.SetChannels(_names);

        long time = 0;
        for (ReadOnlySpan<char> word = NextWord(); !word.IsEmpty; word = NextWord())
        {
            switch (word[0])
            {
                case '#':
                    time = TimeOf(word, time);
                    break;
                case '$':
                    // The other keywords here only bracket values.
                    if (word is "$comment") ReadToEnd("$comment");
                    break;
                case 'b' or 'B' or 'r' or 'R':
                    char lowestBit = word[^1];
                    Change(NextWord(), lowestBit, time * unit);
                    break;
                default:
                    if (!"01xXzZ".Contains(word[0]))
                        throw lines.Refuse($"'{CaptureException.Tame(word)}' is neither a time nor a value");
                    Change(word[1..], word[0], time * unit);
                    break;
            }
        }
        capture.End(time * unit);
    }

    private void ReadHeader()
    {
        while (true)
        {
            string keyword = CaptureException.Tame(NextWord());
            if (keyword == "") throw lines.Refuse("the file ends before $enddefinitions");
            if (keyword[0] != '$') throw lines.Refuse($"'{keyword}' is not a keyword of a VCD header");
            string[] words = ReadToEnd(keyword);
            switch (keyword)
            {
                case "$enddefinitions":
                    return;
                case "$timescale":
                    _unit = UnitOf(string.Concat(words));
                    break;
                case "$var":
                    Declare(words);
                    break;
                case "$comment" when words is ["Acquisition", .., "at", var number, var hertz]:
                    capture.SetRate(number + hertz);
                    break;
            }
        }
    }

    private void Declare(string[] words)
    {
        if (words is not [var type, var width, var code, _, ..])
            throw lines.Refuse("a $var lacks its type, width, code or name");
        if (_variables.Count == MostVariables)
            throw lines.Refuse($"there are more than {MostVariables:N0} variables", "export only the strips'");
        bool isChannel = width == "1" && type is not ("real" or "event");
        if (_variables.TryAdd(code, isChannel ? _names.Count : null) && isChannel)
            _names.Add(string.Join(' ', words[3..].Take(4)));
    }

    private double UnitOf(string text)
    {
        if (Timescale().Match(text) is not { Success: true } scale)
            throw lines.Refuse($"the $timescale is '{CaptureException.Tame(text)}', not one like '10 ns'");
        int thousands = Array.IndexOf(["fs", "ps", "ns", "us", "ms", "s"], scale.Groups[2].Value.ToLowerInvariant());
        return int.Parse(scale.Groups[1].ValueSpan) * Math.Pow(1000, thousands - 2);
    }

    private long TimeOf(ReadOnlySpan<char> word, long before)
    {
        if (!long.TryParse(word[1..], NumberStyles.None, null, out long time))
            throw lines.Refuse($"'{CaptureException.Tame(word)}' is not a time");
        return time >= before ? time : throw lines.Refuse($"the time goes back from {before} to {time}");
    }

    private void Change(ReadOnlySpan<char> code, char value, double at)
    {
        if (!_variables.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(code, out int? variable))
            throw lines.Refuse($"no variable has the code '{CaptureException.Tame(code)}'");
        if (variable is { } channel) capture.Set(channel, at, value is '0' or '1' ? value == '1' : null);
    }

    private string[] ReadToEnd(string keyword)
    {
        List<string> words = [];
        for (ReadOnlySpan<char> word = NextWord(); word is not "$end"; word = NextWord())
        {
            if (word.IsEmpty) throw lines.Refuse($"the file ends inside {keyword}");
            if (words.Count < MostWordsKept) words.Add(word[..Math.Min(word.Length, LongestWordKept)].ToString());
        }
        return [.. words];
    }

    // Empty at the end of the file. It is good only until the next call.
    private ReadOnlySpan<char> NextWord()
    {
        ReadOnlySpan<char> rest = lines.Current[_column..].TrimStart();
        if (rest.IsEmpty)
        {
            lines.MoveNext();
            rest = lines.Current;
        }
        int length = rest.IndexOfAny(' ', '\t');
        if (length < 0) length = rest.Length;
        _column = lines.Current.Length - rest.Length + length;
        return rest[..length];
    }

    [GeneratedRegex("^([1-9][0-9]{0,5})([fpnum]?s)$", RegexOptions.IgnoreCase)]
    private static partial Regex Timescale();
}
