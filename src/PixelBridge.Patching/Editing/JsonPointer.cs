using System.Globalization;
using System.Text.RegularExpressions;

namespace PixelBridge.Patching.Editing;

/// <summary>Paths into the tree, as RFC 6901 writes them.</summary>
internal static partial class JsonPointer
{
    public static string Append(string path, string key) => $"{path}/{key.Replace("~", "~0").Replace("/", "~1")}";

    public static string[] Steps(string path)
    {
        if (path is not ("" or ['/', ..]) || LoneTilde().IsMatch(path))
            throw EditException.At(path, "this is not a path", "write it as in /outputs/0/gpio");
        return [.. path.Split('/').Skip(1).Select(step => step.Replace("~1", "/").Replace("~0", "~"))];
    }

    public static int? Index(string step)
    {
        if (step is ['0', _, ..]) return null;
        return int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out int index) ? index : null;
    }

    [GeneratedRegex("~(?![01])")]
    private static partial Regex LoneTilde();
}
