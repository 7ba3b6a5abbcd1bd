using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Reading;

/// <summary>A piece of a patch with the text as typed. YAML and sheets are both read into these, and so share every check.</summary>
internal abstract record Node(Place Place);

internal sealed record Scalar(Place Place, string Text) : Node(Place);

internal sealed record Sequence(Place Place, IReadOnlyList<Node> Items) : Node(Place);

internal sealed record Mapping(Place Place, IReadOnlyList<Entry> Entries) : Node(Place);

internal sealed record Entry(Scalar Key, Node Value);
