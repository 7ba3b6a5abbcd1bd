using PixelBridge.Dmx;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Compiling;

/// <summary>Notes the segments of one node that use the same channels. Panels of one picture count as one.</summary>
internal static class SharedChannelCheck
{
    public const string MayBeMeant = "that is fine if both should show the same";

    public static void Run(
        IEnumerable<(OutputConfig Config, OutputPlan Plan)> outputs, InputSettings input, ProblemList problems)
    {
        ChannelUser[] users = [.. ChannelUser.AllOf(outputs)];
        foreach (var (user, other) in SharedAddresses(users.DistinctBy(user => user.Picture ?? (object)user)))
            NoteAddress(user, other, problems);
        foreach (var (panel, other) in SharedCells(users).TakeWhile(_ => !problems.IsFull))
            problems.Note(panel.PlaceOf("picture_at"), AlsoShownBy(other), MayBeMeant);

        if (!input.Protocols.Contains(Protocol.Ddp)) return;
        NoteDdpBytes(users.Zip(DdpSegment.AllOf(outputs.Select(output => output.Plan), input.DdpOffset)), problems);
    }

    public static IEnumerable<(ChannelUser User, ChannelUser Other)> SharedAddresses(IEnumerable<ChannelUser> users) =>
        Overlaps(users, user => (user.Whole.First.Absolute, user.Whole.Last.Absolute));

    /// <summary>Each panel that lies over an earlier one, with the first of those.</summary>
    public static IEnumerable<(ChannelUser Panel, ChannelUser Other)> SharedCells(IEnumerable<ChannelUser> users)
    {
        ChannelUser[] panels = [.. users.Where(user => user.Picture is not null)];
        var earlier = new PanelIndex();
        foreach (ChannelUser panel in panels)
        {
            MatrixLayout matrix = panel.Segment.Layout.Matrix!;
            if (earlier.FirstOver(panel.Picture!, matrix) is { } other) yield return (panel, panels[other]);
            earlier.Add(panel.Picture!, matrix);
        }
    }

    public static void NoteAddress(ChannelUser user, ChannelUser other, ProblemList problems)
    {
        const string MakeAlike = "give the panels of one picture the same address, picture, channels and packing";
        Place place = user.PlaceOf("address");
        string found = AlsoUsedBy(user, other);
        if (user.Picture is null || other.Picture is null) problems.Note(place, found, MayBeMeant);
        else problems.Warning(place, $"{found}, for another picture", MakeAlike);
    }

    public static string AlsoUsedBy(ChannelUser user, ChannelUser other)
    {
        string range = $"{other.Whole.First} to {other.Whole.Last}";
        return $"the channels from {user.Whole.First} are also used by {other.Title} ({range})";
    }

    public static string AlsoShownBy(ChannelUser other) => $"this part of the picture is also shown by {other.Title}";

    private static void NoteDdpBytes(IEnumerable<(ChannelUser User, DdpSegment Ddp)> placed, ProblemList problems)
    {
        var distinct = placed.DistinctBy(each => (each.User.Picture ?? (object)each.User, each.Ddp.FirstByte));
        foreach (var (later, other) in Overlaps(distinct, each => (each.Ddp.FirstByte, each.Ddp.WholeBytes.End - 1)))
        {
            string range = $"{other.Ddp.FirstByte} to {other.Ddp.WholeBytes.End - 1}";
            string found = $"the DDP bytes from {later.Ddp.FirstByte} are also used by {other.User.Title} ({range})";
            problems.Note(later.User.PlaceOf("ddp_byte"), found, MayBeMeant);
        }
    }

    // Each user that starts within an earlier one, with the one of those that reaches furthest.
    private static IEnumerable<(T, T)> Overlaps<T>(IEnumerable<T> users, Func<T, (long First, long Last)> span)
    {
        T furthest = default!;
        long reach = long.MinValue;
        foreach (T user in users.OrderBy(user => span(user).First))
        {
            var (first, last) = span(user);
            if (reach >= first) yield return (user, furthest);
            if (last > reach) (furthest, reach) = (user, last);
        }
    }
}
