using PixelBridge.Patching.Plans;

namespace PixelBridge.Patching.Export;

/// <summary>Names a picture by what its panels' names share: "Wall TL" and "Wall BR" make "Wall picture".</summary>
internal static class PictureName
{
    private static readonly char[] Gaps = [' ', '-', '_'];

    public static string Of(IReadOnlyList<(OutputPlan Output, SegmentPlan Segment)> panels)
    {
        bool isOneOutput = panels.All(panel => panel.Output == panels[0].Output);
        string[] parts =
        [
            SharedStart(panels.Select(panel => panel.Output.Node)),
            SharedStart(panels.Select(panel => isOneOutput ? panel.Output.Name : OwnNameOf(panel.Output))),
            SharedStart(panels.Select(panel => panel.Segment.Name)),
        ];
        string shared = string.Join(' ', parts.Where(part => part != "").Distinct(StringComparer.OrdinalIgnoreCase));
        return shared == "" ? $"{panels[0].Segment.Picture!.Size} picture" : $"{shared} picture";
    }

    // That panels are each on port 1 or on GPIO 10 of their node says nothing about the picture.
    private static string? OwnNameOf(OutputPlan output) =>
        output.Name != $"gpio{output.Gpio}" && output.Name.Any(char.IsLetter) ? output.Name : null;

    // In whole words.
    private static string SharedStart(IEnumerable<string?> names) =>
        names.Select(name => name ?? "").Aggregate((one, other) =>
        {
            int length = one.AsSpan().CommonPrefixLength(other);
            bool EndsWord(string name) => name.Length == length || Gaps.Contains(name[length]);
            while (length > 0 && !(EndsWord(one) && EndsWord(other))) length--;
            return one[..length].TrimEnd(Gaps);
        });
}
