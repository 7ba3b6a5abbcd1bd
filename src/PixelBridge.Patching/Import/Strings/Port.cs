namespace PixelBridge.Patching.Import;

/// <summary>One pixel port of Falcon Player or of a controller in xLights.</summary>
/// <param name="Title">What messages call it.</param>
/// <param name="Protocol">The chip as that program names it, in small letters; it may be empty.</param>
/// <param name="Strings">In the order of the wire.</param>
internal sealed record Port(string Name, string Title, string Protocol, IReadOnlyList<PixelString> Strings)
{
    public string? Node { get; init; }

    /// <summary>What messages call its controller; null if there is only one.</summary>
    public string? Controller { get; init; }
}
