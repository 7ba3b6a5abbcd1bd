using System.Text.RegularExpressions;

namespace PixelBridge.Patching.Problems;

/// <summary>A host's name without its domain.</summary>
internal static partial class HostLabel
{
    /// <summary>RFC 1123, section 2.1.</summary>
    public const int Longest = 63;

    /// <summary>The nearest name that a host can have. Null if nothing of it can stay.</summary>
    public static string? Like(string name, int longest = Longest)
    {
        string plain = Mark().Replace(Accents.Apart(name), "");
        string label = Unusable().Replace(plain, "-").TrimStart('-');
        return label == "" ? null : label[..Math.Min(label.Length, longest)].TrimEnd('-');
    }

    [GeneratedRegex(@"\p{Mn}")]
    private static partial Regex Mark();

    [GeneratedRegex("-*[^A-Za-z0-9-][^A-Za-z0-9]*")]
    private static partial Regex Unusable();
}
