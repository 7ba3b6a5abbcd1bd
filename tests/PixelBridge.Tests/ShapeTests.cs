using System.Reflection;
using ArchUnitNET.Loader;

namespace PixelBridge.Tests;

/// <summary>The shape that docs/development.md describes.</summary>
public class ShapeTests
{
    private static readonly string[] Projects = ["Dmx", "Pixels", "Patching", "Hardware", "Engine", "Setup"];

    // In these the root has both the way in and the values that all its folders use. Both are public, and cannot move.
    private static readonly string[] ReleasedRoots =
        ["PixelBridge.Dmx", "PixelBridge.Patching", "PixelBridge.Hardware"];

    private static readonly Lazy<HashSet<(string User, string Used)>> Uses = new(FindUses);

    [Fact]
    public void NoTwoNamespacesUseEachOther()
    {
        Assert.Contains(("PixelBridge.Web", "PixelBridge.Status"), Uses.Value);
        var pairs = Uses.Value.Where(use => Uses.Value.Contains((use.Used, use.User)));
        Assert.Equal("", string.Join(", ", pairs.Where(use => !IsExcused(use.User, use.Used))));
    }

    [Theory]
    [InlineData("Dmx", "")]
    [InlineData("Pixels", "")]
    [InlineData("Patching", "Dmx Pixels")]
    [InlineData("Hardware", "Pixels")]
    [InlineData("Engine", "Dmx Pixels Patching")]
    [InlineData("Setup", "Hardware Patching Pixels")]
    public void AProjectUsesOnlyThoseBelowIt(string project, string allowed)
    {
        IEnumerable<string> used = Load(project).GetReferencedAssemblies()
            .Select(reference => reference.Name!.Split('.'))
            .Where(parts => parts[0] == "PixelBridge")
            .Select(parts => parts[1]);
        Assert.Empty(used.Except(allowed.Split(' ')));
    }

    [Fact]
    public void NoLineOfCSharpIsLongerThan120Columns()
    {
        string[] files =
        [
            .. from folder in (string[])["src", "tests"]
               from file in Directory.EnumerateFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)
               where !file.Split(Path.DirectorySeparatorChar).Intersect(["obj", "bin"]).Any()
               select file,
        ];
        Assert.Contains(files, file => file.EndsWith("ShapeTests.cs", StringComparison.Ordinal));
        Assert.DoesNotContain(files, file => File.ReadLines(file).Any(line => line.Length > 120));
    }

    private static Assembly Load(string project) => Assembly.Load($"PixelBridge.{project}");

    private static bool IsExcused(string a, string b) => IsReleasedRootOf(a, b) || IsReleasedRootOf(b, a);

    private static bool IsReleasedRootOf(string root, string folder) =>
        ReleasedRoots.Contains(root) && folder.StartsWith(root + ".", StringComparison.Ordinal);

    private static HashSet<(string User, string Used)> FindUses()
    {
        Assembly[] assemblies = [typeof(Product).Assembly, .. Projects.Select(Load)];

        // A cached model would stay on the heap, for every daemon that a later test starts to collect twice.
        var uses =
            from type in new ArchLoader().WithoutArchitectureCache().LoadAssemblies(assemblies).Build().Types
            from dependency in type.Dependencies
            select (User: type.Namespace?.FullName ?? "", Used: dependency.Target.Namespace?.FullName ?? "");
        return [.. uses.Where(use => use.User != use.Used && IsOurs(use.User) && IsOurs(use.Used))];
    }

    private static bool IsOurs(string name) => name.Split('.')[0] == "PixelBridge";
}
