using PixelBridge.Patching.Compiling;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Patching.Written;
using PixelBridge.Pixels.Boards;

namespace PixelBridge.Patching;

/// <summary>The hardware to judge a patch by. With a <c>Node</c>, only that node is known to be this board; others may be any.</summary>
public sealed record Target(Board Board, string? Node = null);

/// <param name="Plan">Null if any problem is an error.</param>
/// <param name="SheetPath">The sheet that the patch names, whether or not it could be read.</param>
public sealed record PatchResult(Plan? Plan, IReadOnlyList<Problem> Problems, PatchFile? File, string? SheetPath, PatchFile? Sheet);

/// <summary>Reads, checks and compiles a patch. A mistake in it is a problem in the result, never an exception.</summary>
public static class PatchLoader
{
    public static PatchResult Load(string path, Target target)
    {
        try
        {
            return Load(PatchFile.Read(path), target, PatchFile.Read);
        }
        catch (IOException e)
        {
            var problems = new ProblemList();
            problems.Error(new Place(path, 1, 1), $"the patch cannot be read: {e.Message}", "check its path and permissions");
            return new PatchResult(null, problems.InOrder(), null, null, null);
        }
    }

    /// <param name="readSheet">Given the sheet's path; throws <see cref="IOException"/> as <see cref="PatchFile.Read"/> does.</param>
    public static PatchResult Load(PatchFile file, Target target, Func<string, PatchFile> readSheet)
    {
        _ = readSheet;
        var problems = new ProblemList();
        Plan? plan = null;
        if (YamlReader.Read(file, problems) is { } root) plan = PlanCompiler.Compile(PatchReader.Read(root, problems), target, problems);
        return new PatchResult(problems.Errors == 0 ? plan : null, problems.InOrder(), file, null, null);
    }
}
