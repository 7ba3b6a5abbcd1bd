namespace PixelBridge.Patching.Plans;

/// <summary>An entry of <c>shows</c>: a file, and where its channels land. With no entry, the defaults.</summary>
/// <param name="Name">It keeps to <see cref="ShowName"/>.</param>
internal sealed record ShowPlan(string Name)
{
    /// <summary>
    /// The <c>file</c> key: a whole path, or one from the patch's folder. Null for the name with
    /// <see cref="ShowName.Ending"/>, beside the patch or else in the state folder.
    /// </summary>
    public string? File { get; init; }

    /// <summary>The file's channel, counted from 1, that lands at <see cref="Address"/>.</summary>
    public int FirstChannel { get; init; } = 1;

    public Address Address { get; init; } = new(1, 1);

    public int UniverseSize { get; init; } = 510;

    // By index, since an enumerator would be allocated on a show thread.
    public static ShowPlan? Find(IReadOnlyList<ShowPlan> shows, string name)
    {
        for (int at = 0; at < shows.Count; at++)
        {
            if (ShowName.Comparer.Equals(shows[at].Name, name)) return shows[at];
        }
        return null;
    }
}
