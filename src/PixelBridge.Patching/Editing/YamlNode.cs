using PixelBridge.Patching.Reading;
using YamlDotNet.Core;

namespace PixelBridge.Patching.Editing;

/// <summary>A key or value as it is written. Its indexes are into <see cref="SourceText.Text"/>.</summary>
internal sealed class YamlNode(PatchValue meaning)
{
    public PatchValue Meaning => meaning;

    public string? Anchor { get; init; }

    /// <summary>The anchor that it names, if it is an alias.</summary>
    public string? Alias { get; init; }

    public ScalarStyle Style { get; init; }

    /// <summary>Between brackets or braces.</summary>
    public bool IsFlow { get; init; }

    public bool HasBrackets { get; set; }

    public bool HasTag { get; init; }

    /// <summary>A value that is left out, as after 'input:'.</summary>
    public bool IsEmpty { get; init; }

    public List<YamlItem> Items { get; } = [];

    /// <summary>With its anchor and tag.</summary>
    public int Start { get; set; }

    public int AnchorStart { get; set; }

    /// <summary>Past its anchor and tag.</summary>
    public int TagEnd { get; set; }

    /// <summary>Of a collection: its bracket, or else where the gap before its first item starts.</summary>
    public int Open { get; set; }

    public int End { get; set; }

    public bool IsMapping => Alias is null && meaning is Mapping;

    public bool IsList => Alias is null && meaning is Sequence;

    public bool IsBlock => !IsFlow && (IsMapping || IsList);

    /// <summary>A block whose first item has no line of its own, as after a dash.</summary>
    public bool IsCompact => IsBlock && Open == Items[0].Start;

    /// <summary>Past the comments of a block's last item.</summary>
    public int Stop => IsBlock ? Items[^1].Stop : End;
}
