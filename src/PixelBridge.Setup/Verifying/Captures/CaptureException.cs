using System.Globalization;

namespace PixelBridge.Setup.Verifying.Captures;

/// <summary>A capture cannot be used. The message follows the file's name, and has place, cause and remedy.</summary>
internal sealed class CaptureException(string cause, string remedy) : Exception($"{cause}; {remedy}.")
{
    public const string SaveAgain = "save or export the capture again";
    public const string CaptureLess = "capture a shorter time or fewer channels";

    private const int LongestQuote = 40;

    /// <summary>Text from a file, cut short, and without anything that a terminal would act on.</summary>
    public static string Tame(ReadOnlySpan<char> text)
    {
        static bool IsPlain(char letter) => char.GetUnicodeCategory(letter) is not (
            UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.Surrogate or
            UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator);

        string kept = text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text.ToString();
        return string.Concat(kept.Select(letter => IsPlain(letter) ? letter : '?'));
    }
}
