using System.Text;
using System.Text.Json.Nodes;
using PixelBridge.Patching;
using PixelBridge.Patching.Editing;

namespace PixelBridge.Tests.Patching.Editing;

public class PatchTreeTests
{
    [Theory]
    [InlineData("", "{}")]
    [InlineData(
        "On-Loss: hold\nodd Key: [1, -2.5, 1.10, 007, 1e3]",
        """{"on_loss":"hold","odd Key":[1,-2.5,"1.10","007","1e3"]}""")]
    [InlineData(
        "name: 12\naddress: 1.5\nreverse: TRUE\nsmooth: no",
        """{"name":"12","address":"1.5","reverse":true,"smooth":"no"}""")]
    [InlineData("balance: {Red: 80%}\ninput:", """{"balance":{"r":"80%"},"input":""}""")]
    [InlineData("a: &a {b: 1, c: 2}\nd: {<<: *a, c: 3}", """{"a":{"b":1,"c":2},"d":{"b":1,"c":3}}""")]
    public void YamlKeepsItsShape(string text, string json) =>
        Edits.AssertSame(JsonNode.Parse(json), Edits.Tree(Patches.File("patch.yaml", text)));

    [Fact]
    public void ASheetsRowsAreOutputsWithSegments() => Edits.AssertSame(
        JsonNode.Parse("""
            {"sheet": "rig.csv", "outputs": [{"name": "a", "gpio": 4, "max_amps": 5, "segments": [
              {"address": "2/7", "pixels": 3}, {"address": "x/1", "pixels": "many"}]}]}
            """),
        Edits.Tree(
            Patches.File("patch.yaml", "sheet: rig.csv"),
            Patches.File("rig.csv", "Port,BCM,Max amps (A),Univ,Slot,LEDs,Notes\na,4,5,2,7,3,b\n,,,x,1,many")));

    [Theory]
    [InlineData("patch.yaml", "a: [")]
    [InlineData("patch.yaml", "- a")]
    [InlineData("rig.csv", "a,b\n1,2")]
    public void TextThatCannotBeMadeOutHasNoTree(string name, string text)
    {
        Assert.Null(PatchTree.Read(Patches.File(name, text), null));
        var refusal = Assert.Throws<EditException>(() => Edits.Apply(Patches.File(name, text), "add /name \"a\""));
        Assert.StartsWith($"{name}:1:", refusal.Message);
    }

    [Theory]
    [InlineData("patch.yaml", "outputs:\n- {gpio: 99, chip: sk6812, address: 1/1, pixels: 1}", "/outputs/0/gpio")]
    [InlineData("patch.yaml", "outputs:\n- gpio: 4\n  address: 1/1\n  pixels: 1", "/outputs/0")]
    [InlineData(
        "patch.yaml", "outputs:\n- a/b: 1\n  gpio: 4\n  chip: sk6812\n  address: 1/1\n  pixels: 1",
        "/outputs/0/a~1b")]
    [InlineData("patch.yaml", "outputs:\n- {gpio: 4, chip: sk6812, segments: [{pixels: 1}]}", "/outputs/0/segments/0")]
    [InlineData("rig.csv", "gpio,chip,universe,address,pixels\n4,x,1,1,1", "/outputs/0/chip")]
    [InlineData("rig.csv", "gpio,chip,universe,address,pixels\n4,sk6812,,7,1", "/outputs/0/segments/0/address")]
    [InlineData("rig.csv", "gpio,chip,address,pixels\n4,sk6812,1/1,1\n,,2/1,", "/outputs/0/segments/1")]
    public void AProblemIsFoundInTheTree(string name, string text, string path)
    {
        PatchFile file = Patches.File(name, text);
        Assert.Equal(path, PatchTree.Read(file, null)!.PathOf(Assert.Single(Patches.Load(file).Problems).Place));
    }

    [Fact]
    public void JsonPatchIsRead()
    {
        PatchEdit[] edits = PatchEdit.Parse("""
            [{"op": "add", "path": "/a~1b", "value": [1.50, true], "ignored": 0}, {"op": "remove", "path": "/c"},
             {"op": "move", "from": "/a~1b/1", "path": "/d"}, {"op": "replace", "path": "/name", "value": "TRUE"}]
            """u8.ToArray());
        var (edited, _) = PatchEditor.Apply(Patches.File("patch.yaml", "name: x\nc: 1\n"), null, edits);
        Assert.Equal("name: \"TRUE\"\na/b: [1.5]\nd: true\n", edited.Text());
    }

    [Theory]
    [InlineData("[", "not valid JSON")]
    [InlineData("{}", "not a list")]
    [InlineData("[1]", "edit 1: it is not an object")]
    [InlineData("""[{"op": "copy", "from": "/a", "path": "/b"}]""", "use add, remove, replace or move")]
    [InlineData("""[{"op": "add", "path": "/a", "value": null}]""", "missing or null")]
    [InlineData("""[{"op": "add", "path": "/a", "value": "\ud800"}]""", "not valid JSON")]
    [InlineData("""[{"op": "add", "path": "/a", "value": [[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]}]""", "16 deep")]
    [InlineData("""[{"op": "add", "path": "/<<", "value": 1}]""", "'<<' is not a key")]
    [InlineData("""[{"op": "add", "path": "/a/2", "value": 1}]""", "/a/2: the list has no such place; use 0 to 1")]
    [InlineData("""[{"op": "add", "path": "/a/0/b", "value": 1}]""", "is a single value")]
    [InlineData("""[{"op": "move", "path": "/b"}]""", "no text for 'from'")]
    [InlineData("""[{"op": "move", "from": "/a", "path": "/a/0"}]""", "into itself")]
    [InlineData("""[{"op": "remove", "path": "a"}]""", "not a path")]
    [InlineData("""[{"op": "remove", "path": ""}]""", "must have keys")]
    [InlineData("""[{"op": "remove", "path": "/a/00"}]""", "there is no '00'")]
    [InlineData("""[{"op": "replace", "path": "/b", "value": 1}]""", "/b: there is no 'b' here")]
    public void AWrongEditIsRefused(string json, string message)
    {
        PatchFile file = Patches.File("patch.yaml", "a: [1]");
        void Apply() => PatchEditor.Apply(file, null, PatchEdit.Parse(Encoding.UTF8.GetBytes(json)));
        Assert.Contains(message, Assert.Throws<EditException>(Apply).Message);
    }

    [Fact]
    public void AValueWhoseKeyWasDeletedIsWarnedOfAndStopsAnEdit()
    {
        const string Text = "input:\n  : ltp\noutputs: [{gpio: 10, chip: sk6812, address: 1/1, pixels: 1}]";

        Patches.Yaml(Text).Says("2:3: warning", "a ':' has no key before it");
        var refusal = Assert.Throws<EditException>(() => Edits.Yaml(Text, "add /name \"a\""));
        Assert.StartsWith("patch.yaml:2:3: a ':' has no key before it; type the key", refusal.Message);
    }

    [Fact]
    public void TooManyEditsAreRefused()
    {
        string json = $"[{string.Join(',', Enumerable.Repeat("""{"op":"remove","path":"/a"}""", 2001))}]";
        var refusal = Assert.Throws<EditException>(() => PatchEdit.Parse(Encoding.UTF8.GetBytes(json)));
        Assert.Contains("over 2000", refusal.Message);
    }
}
