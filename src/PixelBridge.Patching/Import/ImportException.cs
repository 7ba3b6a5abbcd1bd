using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Import;

/// <summary>A file that cannot be imported. The message is what was found.</summary>
internal sealed class ImportException(Place place, string found, string remedy) : Exception(found)
{
    public const string Resave = "save the file again from the program that made it";

    public Place Place => place;

    public string Remedy => remedy;
}
