using System.Text;
using System.Text.Unicode;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Reading;

/// <summary>Bytes to text, however an editor or a spreadsheet saved them.</summary>
internal static class TextDecoder
{
    private const string Resave = "save it as plain text or CSV, in UTF-8";

    // UTF-32 first: its mark begins with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        new UTF32Encoding(false, true, true), new UTF32Encoding(true, true, true), new UTF8Encoding(true, true),
        new UnicodeEncoding(false, true, true), new UnicodeEncoding(true, true, true),
    ];

    /// <summary>What a file is read as if it is not Unicode.</summary>
    public static Encoding CodePage => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Lines end in \n, and spaces are plain ones. Null if the file is not text.</summary>
    public static string? Read(PatchFile file, ProblemList problems)
    {
        string? Refuse(string found, string remedy)
        {
            problems.Error(new Place(file.Name, 1, 1), found, remedy);
            return null;
        }

        ReadOnlySpan<byte> bytes = file.Content;
        if (bytes.Length > Limits.FileBytes)
        {
            const string Found = "the file is larger than the limit of 1 MB";
            return Refuse(Found, "split it, or check its name");
        }
        bool isOfficeFile = bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];
        const string ImportIt = $"give an .xlsx workbook to 'pixelbridge import', or {Resave}";
        if (isOfficeFile) return Refuse("this is a workbook or a document", ImportIt);
        if (bytes.StartsWith(@"{\rtf"u8)) return Refuse("this is rich text", Resave);

        Encoding? encoding = EncodingOf(file.Content);
        string text;
        try
        {
            text = Tidy((encoding ?? CodePage).GetString(bytes));
        }
        catch (DecoderFallbackException)
        {
            string found = $"the file starts as {encoding?.WebName.ToUpperInvariant()}, but is damaged or cut short";
            return Refuse(found, Resave);
        }
        if (text.Contains('\0'))
            return Refuse("the file has zero bytes in it, so it is damaged or is not text", Resave);

        int first = encoding is null ? text.AsSpan().IndexOfAnyExceptInRange('\0', '\x7F') : -1;
        if (first >= 0)
        {
            string found = $"the file is not UTF-8, so it is read as Windows-1252, as in {WordAt(text, first)}";
            problems.Warning(PlaceOf(file.Name, text, first), found, "if that looks wrong, save it as UTF-8");
        }
        return text;
    }

    public static Place PlaceOf(string file, string text, int index)
    {
        ReadOnlySpan<char> before = text.AsSpan(0, index);
        return new Place(file, before.Count('\n') + 1, index - before.LastIndexOf('\n'));
    }

    /// <summary>Null for a code page, which a file does not name.</summary>
    public static Encoding? EncodingOf(byte[] bytes) =>
        Marked.FirstOrDefault(encoding => bytes.AsSpan().StartsWith(encoding.Preamble)) ?? bytes switch
        {
            [not 0, 0, _, 0, ..] => Marked[3],
            [0, not 0, 0, _, ..] => Marked[4],
            _ => Utf8.IsValid(bytes) ? Marked[2] : null,
        };

    // Text pasted from a web page or a mail brings spaces that do not break and marks that do not show. DOS ends a file
    // with ^Z.
    public static string Tidy(string text)
    {
        var tidy = new StringBuilder(text.Length);
        foreach (char letter in text.Replace("\r\n", "\n").AsSpan().TrimEnd('\x1A'))
        {
            if (IsUnseen(letter)) continue;
            if (letter == '\r') tidy.Append('\n');
            else if (letter > '\x7F' && char.IsWhiteSpace(letter)) tidy.Append(' ');
            else tidy.Append(letter);
        }
        return tidy.ToString();
    }

    public static bool IsUnseen(char letter) =>
        letter is '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\u00AD';

    private static string WordAt(string text, int index)
    {
        int start = index;
        int end = index + 1;
        while (start > 0 && char.IsLetter(text[start - 1])) start--;
        while (end < text.Length && char.IsLetter(text[end])) end++;
        return ProblemList.Quote(text[start..end]);
    }
}
