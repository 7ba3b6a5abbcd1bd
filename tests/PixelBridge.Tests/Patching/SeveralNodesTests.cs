using PixelBridge.Patching;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

public class SeveralNodesTests
{
    private const string Quarter = "address: 1/1, matrix: 2x2, picture: 4x4";

    [Fact]
    public void AnOverlapBetweenNodesIsNoted()
    {
        OnNodes("address: 1/1, pixels: 300", "address: 2/391, pixels: 9").Clean();
        OnNodes("address: 1/1, pixels: 300", "address: 2/1, pixels: 9")
            .Says("3:", "note", "from 2/1 are also used by output '1' on node 'n0' (1/1 to 2/390)");
    }

    [Fact]
    public void MirrorsShareOneNote() =>
        OnNodes([.. Enumerable.Range(0, 8).Select(node => $"address: {node % 2 + 1}/1, pixels: 9")])
            .Says("4:", "note", "on node 'n0' (1/1 to 1/27), with 5 more like it in universes 1-2");

    [Fact]
    public void ManyOverlapsMakeFewNotes()
    {
        PatchResult result = OnNodes([.. Enumerable.Range(1, 1024).Select(node => $"address: {node}/1, pixels: 171")]);

        Assert.Equal(6, result.Problems.Count);
        Assert.Contains("with 1017 more like it in universes 8-1024", result.Problems[^1].Message);
    }

    [Fact]
    public void AnOverlapOnOneNodeIsNotedOnce() =>
        Yaml(Outputs(On("a", "address: 1/1, pixels: 9"), On("b", "address: 2/1, pixels: 9"), $"{Strip}, node: A"))
            .Says("4:", "note", "also used by output '1' on node 'a'");

    [Fact]
    public void AForgottenPlaceInAPictureIsNoted()
    {
        string[] three = [Quarter, $"{Quarter}, picture_at: [3, 1]", $"{Quarter}, picture_at: [1, 3]"];
        string last = $"{Quarter}, picture_at: [3, 3]";

        OnNodes([.. three, last]).Clean();
        OnNodes([.. three, Quarter]).Says("5:", "note", "on node 'n0', and no panel shows the part at [3, 3]");
        OnNodes([.. three, last, .. three, last]).Says("6:", "note", "on node 'n0'; that is fine");
    }

    [Theory]
    [InlineData("", "segment 2 of output '1' on node 'n0'")]
    [InlineData("name: low, ", "segment 'low' of output '1' on node 'n0'")]
    public void AMessageNamesTheSegment(string name, string title)
    {
        string segments = $"segments: [{{address: 1/1, pixels: 1}}, {{{name}pixels: 2}}]";
        OnNodes(segments, "address: 1/7, pixels: 1").Says("3:", "note", title);
    }

    [Theory]
    [InlineData("Bar 1", "bar-1")]
    [InlineData("Bühne - links!", "buhne-links")]
    [InlineData("truss_2", "truss-2")]
    [InlineData("wall.local", "wall")]
    [InlineData("舞台", "truss-1")]
    public void ANameThatNoHostCanHaveIsWarnedOfOnce(string name, string suggested)
    {
        static string Patch(string node) => Outputs($"{Strip}, node: {node}", On(node, "address: 2/1, pixels: 1"));

        Yaml(Patch(name)).Says("2:", "warning", $"cannot be named '{name}'", $"such as '{suggested}'");
        Yaml(Patch(suggested.ToUpperInvariant())).Clean();
    }

    private static string On(string node, string keys) => $"node: {node}, name: 1, gpio: 4, chip: sk6812, {keys}";

    private static PatchResult OnNodes(params string[] outputs) =>
        Yaml(Outputs(outputs.Select((keys, node) => On($"n{node}", keys))));
}
