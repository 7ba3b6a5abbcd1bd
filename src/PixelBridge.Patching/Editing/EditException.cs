using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Editing;

/// <summary>An edit that cannot be made. The message is for a user: the place, the cause and the remedy.</summary>
internal sealed class EditException(string message) : Exception(message)
{
    public static EditException At(string place, string found, string remedy) =>
        new($"{ProblemList.Printable(place, 200)}: {found}; {remedy}");
}
