using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Mapping;
using static PixelBridge.Patching.Compiling.SharedChannelCheck;

namespace PixelBridge.Patching.Compiling;

/// <summary>
/// Notes the segments of different nodes that use the same channels, in few notes, since nodes often mirror each other.
/// </summary>
internal static class NodeOverlapCheck
{
    private const int MostOfAKind = 5;

    public static void Run(IEnumerable<ChannelUser> users, ProblemList problems)
    {
        // An output for every host has been compared with the others on each node.
        ChannelUser[] named = [.. users.Where(user => user.Output.Node is not null)];
        if (named.All(user => user.SharesNodeWith(named[0]))) return;

        var alike = named.ToLookup(user => user.Picture ?? (object)(user.Whole.First, user.Whole.Last));
        var partial = SharedAddresses(alike.Select(same => same.First())).Where(IsBetweenNodes);
        NoteFew([.. partial], "address", (user, other) => NoteAddress(user, other, problems), problems);

        var doubled = SharedCells(named).Where(IsBetweenNodes).DistinctBy(pair => pair.Panel.Picture);
        void Note(ChannelUser panel, ChannelUser other) => NotePanel(panel, other, alike[panel.Picture!], problems);
        NoteFew([.. doubled], "picture_at", Note, problems);

        var mirrors = alike.SelectMany(same => same.Select(user => (User: user, Other: same.First())));
        NoteMirrors([.. mirrors.Where(pair => pair.User.Picture is null && IsBetweenNodes(pair))], problems);
    }

    private static bool IsBetweenNodes((ChannelUser One, ChannelUser Other) pair) =>
        !pair.One.SharesNodeWith(pair.Other);

    private static void NoteFew(
        (ChannelUser User, ChannelUser Other)[] pairs, string key, Action<ChannelUser, ChannelUser> note,
        ProblemList problems)
    {
        foreach (var (user, other) in pairs.Take(MostOfAKind)) note(user, other);
        if (pairs.Length <= MostOfAKind) return;
        string found = $"nodes overlap here too{Further(pairs[(MostOfAKind + 1)..])}";
        problems.Note(pairs[MostOfAKind].User.PlaceOf(key), found, MayBeMeant);
    }

    private static void NoteMirrors((ChannelUser User, ChannelUser Other)[] mirrors, ProblemList problems)
    {
        if (mirrors is not [var (user, other), .. var rest]) return;
        problems.Note(user.PlaceOf("address"), AlsoUsedBy(user, other) + Further(rest), MayBeMeant);
    }

    private static string Further((ChannelUser User, ChannelUser Other)[] pairs)
    {
        if (pairs.Length == 0) return "";
        string universes = Phrases.Universes(pairs.Select(pair => pair.User.Whole.First.Universe));
        return $", with {pairs.Length} more like it in {universes}";
    }

    private static void NotePanel(
        ChannelUser panel, ChannelUser other, IEnumerable<ChannelUser> panels, ProblemList problems)
    {
        Place place = panel.PlaceOf("picture_at");
        if (FirstUnshown(panel.Picture!.Size, panels) is not { } gap)
        {
            problems.Note(place, AlsoShownBy(other), MayBeMeant);
            return;
        }
        string found = $"{AlsoShownBy(other)}, and no panel shows the part at [{gap.Column + 1}, {gap.Row + 1}]";
        problems.Note(place, found, "check 'picture_at' on both");
    }

    private static GridPlace? FirstUnshown(GridSize picture, IEnumerable<ChannelUser> panels)
    {
        var shown = new bool[picture.Count];
        foreach (MatrixLayout panel in panels.Select(user => user.Segment.Layout.Matrix!).Distinct())
        {
            foreach (int row in Enumerable.Range(panel.At.Row, panel.Size.Rows))
                shown.AsSpan(row * picture.Columns + panel.At.Column, panel.Size.Columns).Fill(true);
        }
        int cell = Array.IndexOf(shown, false);
        return cell < 0 ? null : new GridPlace(cell % picture.Columns, cell / picture.Columns);
    }
}
