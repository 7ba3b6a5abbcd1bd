using PixelBridge.Patching.Config;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Compiling;

/// <summary>A compiled segment, with what a message about its channels needs.</summary>
/// <param name="Index">On its output, from 0.</param>
internal sealed record ChannelUser(OutputConfig Output, int Index, SegmentPlan Segment)
{
    public PicturePlan? Picture { get; } = Segment.Picture;

    public ChannelSpan Whole => Segment.Channels.Whole;

    public string Title
    {
        get
        {
            if (Output.Segments.Count == 1) return Output.Title;
            string name = Segment.Name is null ? $"{Index + 1}" : ProblemList.Quote(Segment.Name);
            return $"segment {name} of {Output.Title}";
        }
    }

    public static IEnumerable<ChannelUser> AllOf(IEnumerable<(OutputConfig Config, OutputPlan Plan)> outputs) =>
        from output in outputs
        from segment in output.Plan.Segments.Index()
        select new ChannelUser(output.Config, segment.Index, segment.Item);

    public Place PlaceOf(string key) => Output.Segments[Index].Fields.PlaceOf(key);

    public bool SharesNodeWith(ChannelUser other) =>
        string.Equals(Output.Node, other.Output.Node, StringComparison.OrdinalIgnoreCase);
}
