using System.Buffers;
using System.Text;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Plans;

/// <summary>
/// The one rule for a show's name, wherever it comes from. A name that keeps to it is, with <see cref="Ending"/>, the
/// name of a file in one folder and never a path.
/// </summary>
internal static class ShowName
{
    public const string Ending = ".fseq";

    // At three bytes each in UTF-8, this leaves room in a file's name of 255 bytes for a temporary ending.
    private const int Longest = 64;

    // Also those that FAT and Windows refuse, since shows are downloaded and carried on sticks.
    private static readonly SearchValues<char> Refused = SearchValues.Create("/\\:*?\"<>|");

    /// <summary>In any letter case, like every name in a patch.</summary>
    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    /// <summary>What to do about the name, or null if it is sound.</summary>
    public static string? RemedyFor(string name)
    {
        if (name.Length is 0 or > Longest) return $"give the show a name of 1 to {Longest} characters";
        if (name.AsSpan().ContainsAny(Refused)) return "give the show's name alone, with none of / \\ : * ? \" < > |";
        bool isPrintable = ProblemList.Printable(name) == name && !name.EnumerateRunes().Contains(Rune.ReplacementChar);
        if (!isPrintable) return "use one line of printable characters for the show's name";
        if (name.Trim().Trim('.') != name) return "start and end the show's name with neither a dot nor a space";
        return name.EndsWith(Ending, StringComparison.OrdinalIgnoreCase) ? $"leave {Ending} off the show's name" : null;
    }
}
