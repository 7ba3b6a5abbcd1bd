using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Reading;

/// <summary>
/// A piece of a patch with the text as typed. YAML and sheets are both read into these, and so share every check.
/// </summary>
internal abstract record PatchValue(Place Place);

internal sealed record Scalar(Place Place, string Text) : PatchValue(Place);

internal sealed record Sequence(Place Place, IReadOnlyList<PatchValue> Items) : PatchValue(Place);

/// <param name="Remark">What a sheet's note columns say, which an import keeps as a comment.</param>
internal sealed record Mapping(Place Place, IReadOnlyList<Entry> Entries, string? Remark = null) : PatchValue(Place);

/// <summary>A value whose mistake has been reported already.</summary>
internal sealed record Refused(Place Place, string Text = "") : PatchValue(Place);

internal sealed record Entry(Scalar Key, PatchValue Value)
{
    public Entry(string key, PatchValue value) : this(new Scalar(value.Place, key), value)
    {
    }
}
