using PixelBridge.Patching.Plans;

namespace PixelBridge.Patching.Import;

/// <summary>Says what must be done before an .fseq of the imported show lights the pixels that it lit there.</summary>
internal sealed class SequenceCheck(SequenceLayout layout, Draft draft)
{
    private readonly List<Use> _uses = [];

    /// <param name="owner">What messages call the controller or the port.</param>
    /// <param name="channel">The segment's first, from 0.</param>
    public void Add(string owner, int channel, ChannelSpan span) => _uses.Add(new Use(owner, channel, span));

    /// <param name="remedy">How to be rid of the source's own universes.</param>
    public void Report(string remedy)
    {
        Use[] misfits = [.. _uses.Where(use => !SequenceLayout.Default.Agrees(use.Channel, use.Span))];
        if (misfits.Length > 0 && _uses.All(use => layout.Agrees(use.Channel, use.Span)))
        {
            Use first = _uses.MinBy(use => use.Channel)!;
            string entry = $"first_channel: {first.Channel + 1}, address: {first.Span.First}";
            draft.Warn(
                "an .fseq lights the wrong pixels without an entry under 'shows'",
                $"give each {{ name: NAME, {entry}, universe_size: {layout.Size} }}");
            return;
        }
        foreach (var (owner, channel, span) in misfits.DistinctBy(use => use.Owner))
        {
            string place = $"channels {channel + 1} to {channel + span.Count} are at {span.First} to {span.Last}";
            draft.Warn($"an .fseq lights the wrong pixels of {owner}, whose {place}", remedy);
        }
    }

    private sealed record Use(string Owner, int Channel, ChannelSpan Span);
}
