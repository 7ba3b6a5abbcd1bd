using PixelBridge.Dmx;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Compiling;

/// <summary>Notes the segments of one node that use the same channels. Panels of one picture count as one.</summary>
internal static class SharedChannelCheck
{
    private const string MayBeMeant = "that is fine if both should show the same";

    public static void Run(
        IEnumerable<(OutputConfig Config, OutputPlan Plan)> outputs, InputSettings input, ProblemList problems)
    {
        var typed = outputs.SelectMany(output => output.Config.Segments.Select(each => (output.Config, each.Fields)));
        IEnumerable<DdpSegment> placed = DdpSegment.AllOf(outputs.Select(output => output.Plan), input.DdpOffset);
        User[] users = [.. typed.Zip(placed, (each, ddp) => new User(each.Config.Title, each.Fields, ddp))];

        NoteAddresses([.. users.DistinctBy(user => user.Picture ?? (object)user)], problems);
        NotePanels([.. users.Where(user => user.Picture is not null)], problems);
        if (input.Protocols.Contains(Protocol.Ddp))
            NoteDdpBytes([.. users.DistinctBy(user => (user.Picture ?? (object)user, user.Ddp.FirstByte))], problems);
    }

    private static void NoteAddresses(User[] users, ProblemList problems)
    {
        foreach (var (user, other) in Overlaps(users, user => (user.Whole.First.Absolute, user.Whole.Last.Absolute)))
        {
            Place place = user.Fields.PlaceOf("address");
            string range = $"{other.Whole.First} to {other.Whole.Last}";
            string found = $"the channels from {user.Whole.First} are also used by {other.Title} ({range})";
            const string MakeAlike = "give the panels of one picture the same address, picture, channels and packing";
            if (user.Picture is null || other.Picture is null) problems.Note(place, found, MayBeMeant);
            else problems.Warning(place, $"{found}, for another picture", MakeAlike);
        }
    }

    private static void NotePanels(User[] panels, ProblemList problems)
    {
        var earlier = new PanelIndex();
        foreach (User panel in panels.TakeWhile(_ => !problems.IsFull))
        {
            MatrixLayout matrix = panel.Ddp.Segment.Layout.Matrix!;
            int? other = earlier.FirstOver(panel.Picture!, matrix);
            earlier.Add(panel.Picture!, matrix);
            if (other is null) continue;
            string found = $"this part of the picture is also shown by {panels[other.Value].Title}";
            problems.Note(panel.Fields.PlaceOf("picture_at"), found, MayBeMeant);
        }
    }

    private static void NoteDdpBytes(User[] users, ProblemList problems)
    {
        foreach (var (user, other) in Overlaps(users, user => (user.Ddp.FirstByte, user.Ddp.WholeBytes.End - 1)))
        {
            string range = $"{other.Ddp.FirstByte} to {other.Ddp.WholeBytes.End - 1}";
            string found = $"the DDP bytes from {user.Ddp.FirstByte} are also used by {other.Title} ({range})";
            problems.Note(user.Fields.PlaceOf("ddp_byte"), found, MayBeMeant);
        }
    }

    // Each user that starts within an earlier one, with the one of those that reaches furthest.
    private static IEnumerable<(User, User)> Overlaps(User[] users, Func<User, (long First, long Last)> span)
    {
        User? furthest = null;
        foreach (User user in users.OrderBy(user => span(user).First))
        {
            if (furthest is not null && span(furthest).Last >= span(user).First) yield return (user, furthest);
            if (furthest is null || span(user).Last > span(furthest).Last) furthest = user;
        }
    }

    private sealed record User(string Title, Fields Fields, DdpSegment Ddp)
    {
        public PicturePlan? Picture { get; } = Ddp.Segment.Picture;

        public ChannelSpan Whole => Ddp.Segment.Channels.Whole;
    }
}
