using System.Text.RegularExpressions;

namespace PixelBridge.Patching.Import;

/// <summary>Gives each controller a name that a Pi can have, and no two the same.</summary>
internal sealed partial class HostNames(Draft draft)
{
    // With room for a number, within the 63 of a host name.
    private const int Longest = 56;

    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _changes = [];

    public string Add(XLightsController controller)
    {
        string stem = Others().Replace(controller.Name, "-").Trim('-');
        stem = stem.Length == 0 ? "controller" : stem[..Math.Min(stem.Length, Longest)].TrimEnd('-');
        string name = stem;
        for (int number = 2; !_taken.Add(name); number++) name = $"{stem}-{number}";
        if (name != controller.Name) _changes.Add($"{controller.Title} is the node '{name}'");
        return name;
    }

    public void ListChanges()
    {
        foreach (string change in _changes) draft.Warn(change, "a host name has only letters, digits and hyphens");
    }

    [GeneratedRegex("[^A-Za-z0-9-]+")]
    private static partial Regex Others();
}
