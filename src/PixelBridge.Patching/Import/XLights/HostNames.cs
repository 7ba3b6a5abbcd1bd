using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Import;

/// <summary>Gives each controller a name that a Pi can have, and no two the same.</summary>
internal sealed class HostNames(Draft draft)
{
    // With room for a number.
    private const int Longest = HostLabel.Longest - 7;

    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _changes = [];

    public string Add(XLightsController controller)
    {
        string stem = HostLabel.Like(controller.Name, Longest) ?? "controller";
        string name = stem;
        for (int number = 2; !_taken.Add(name); number++) name = $"{stem}-{number}";
        if (name != controller.Name) _changes.Add($"{controller.Title} is the node '{name}'");
        return name;
    }

    public void ListChanges()
    {
        foreach (string change in _changes) draft.Warn(change, "a host name has only letters, digits and hyphens");
    }
}
