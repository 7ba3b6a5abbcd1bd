using System.Text;
using System.Text.Json.Nodes;
using PixelBridge.Patching;
using PixelBridge.Patching.Editing;

namespace PixelBridge.Tests.Patching.Editing;

public class YamlEditTests
{
    private const string Stage = """
        # Main stage
        outputs:
          # over the band
          - name: truss     # upstage
            gpio: 10        # header pin 19
            chip: sk6812

            segments:
              - { name: left,  address: 1/1, pixels: 2 }   # by the door

          - name: 'cove'
            gpio: 20
            chip: sk6812
            address: 4/1    # desk 2
            pixels: 60
            # gamma: 2.2
        # the end

        """;

    [Theory]
    [InlineData("replace /outputs/0/segments/0/pixels 10", "pixels: 2 ", "pixels: 10 ")]
    [InlineData("add /outputs/0/gpio 4", "gpio: 10", "gpio: 4")]
    [InlineData("remove /outputs/0/gpio | add /outputs/0/gpio 4", "gpio: 10", "gpio: 4")]
    [InlineData("replace /outputs/1/name \"Tom's\"", "'cove'", "'Tom''s'")]
    [InlineData("add /outputs/0/order \"rgb\"", "sk6812\n\n", "sk6812\n    order: rgb\n\n")]
    [InlineData("add /outputs/1/on_loss \"#ffb060\"", "60\n", "60\n    on_loss: \"#ffb060\"\n")]
    [InlineData("""add /outputs/1/balance {"g": "80%"}""", "60\n", "60\n    balance: { g: 80% }\n")]
    [InlineData("add /outputs/0/segments/0/reverse true", "2 }", "2, reverse: true }")]
    [InlineData("""add /outputs/0/segments/- {"pixels": 1}""", "door\n", "door\n      - { pixels: 1 }\n")]
    [InlineData("""add /outputs/0/segments/0 {"pixels": 1}""", "segments:\n", "segments:\n      - { pixels: 1 }\n")]
    [InlineData("""add /outputs/- {"gpio": 4, "pixels": 1}""", "2.2\n", "2.2\n\n  - gpio: 4\n    pixels: 1\n")]
    [InlineData("""add /input {"protocols": ["ddp"]}""", "2.2\n", "2.2\ninput:\n  protocols: [ddp]\n")]
    [InlineData("remove /outputs/0/gpio", "    gpio: 10        # header pin 19\n", "")]
    [InlineData("remove /outputs/1/name", "name: 'cove'\n    ", "")]
    [InlineData("remove /outputs/0/name", "  - name: truss     # upstage\n    ", "  # upstage\n  - ")]
    [InlineData("remove /outputs/0/segments/0/name", "name: left,  ", "")]
    [InlineData("remove /outputs/0/segments/0/pixels", ", pixels: 2", "")]
    [InlineData("move /outputs/1/pixels /outputs/1/skip", "pixels: 60", "skip: 60")]
    public void OnlyTheBytesConcernedChange(string edits, string old, string changed) =>
        Assert.Equal(Stage.Replace(old, changed), Edits.Yaml(Stage, edits));

    [Fact]
    public void AMovedItemTakesItsCommentsAlong() => Assert.Equal(
        """
        # Main stage
        outputs:
          - name: 'cove'
            gpio: 20
            chip: sk6812
            address: 4/1    # desk 2
            pixels: 60
            # gamma: 2.2

          # over the band
          - name: truss     # upstage
            gpio: 10        # header pin 19
            chip: sk6812

            segments:
              - { name: left,  address: 1/1, pixels: 2 }   # by the door
        # the end

        """,
        Edits.Yaml(Stage, "move /outputs/0 /outputs/1"));

    [Fact]
    public void CommentsAboveARemovedItemOutliveIt() => Assert.Equal(
        "# Main stage\noutputs: []\n  # over the band\n# the end\n",
        Edits.Yaml(Stage, "remove /outputs/0 | remove /outputs/0"));

    [Fact]
    public void AnOutputGainsASecondSegment()
    {
        const string Split =
            """add /outputs/1/segments [{}, {"pixels": 5}] | move /outputs/1/address /outputs/1/segments/0/address""" +
            " | move /outputs/1/pixels /outputs/1/segments/0/pixels";
        const string Segments = """
                segments:
                  - address: 4/1    # desk 2
                    pixels: 60
                  - { pixels: 5 }

            """;
        Assert.Equal(
            Stage.Replace("    address: 4/1    # desk 2\n    pixels: 60\n", Segments), Edits.Yaml(Stage, Split));
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("# Nothing yet", "# Nothing yet\n")]
    [InlineData("---\n", "---\n")]
    [InlineData("outputs:\n", "")]
    [InlineData("outputs: []\n", "")]
    public void AFirstOutputIsTidyBlockYaml(string text, string kept) => Assert.Equal(
        kept + "outputs:\n  - gpio: 10\n    segments:\n      - { address: 1/1, pixels: 60 }\n",
        Edits.Yaml(text, """add /outputs [{"gpio": 10, "segments": [{"address": "1/1", "pixels": 60}]}]"""));

    [Theory]
    [InlineData("outputs:\n- {gpio: 4}", """add /outputs/- {"gpio": 5}""", "outputs:\n- {gpio: 4}\n- {gpio: 5}")]
    [InlineData(
        "a:\n    -   b: 1\n", """add /a/0 {"b": 2, "c": 3}""", "a:\n    -   b: 2\n        c: 3\n    -   b: 1\n")]
    [InlineData("input:  # desk\n", "add /input/merge \"ltp\"", "input:  # desk\n  merge: ltp\n")]
    [InlineData("{\n  \"a\": 1\n}", "add /name \"b\"", "{\n  \"a\": 1,\n  \"name\": \"b\"\n}")]
    [InlineData("a: [\n  b,  # 1\n  c  # 2\n]", "move /a/0 /a/1", "a: [\n  c,  # 2\n  b  # 1\n]")]
    [InlineData("a:\n- b  # 1\n- c  # 2\n", """replace /a ["c", "d"]""", "a:\n- c  # 2\n- d  # 1\n")]
    [InlineData("name: >  # long\n  a\nb: 1\n", "replace /name \"c\"", "# long\nname: c\nb: 1\n")]
    [InlineData("On-Loss : hold\n", "replace /on_loss \"fade 3s\"", "On-Loss : fade 3s\n")]
    [InlineData("a: 1\nb: 2\na: 3\n", "replace /b 4", "a: 1\nb: 4\na: 3\n")]
    [InlineData("a: 1\nb: 2\na: 3\n", "replace /a 4", "a: 4\nb: 2\n")]
    [InlineData("a: {b: 2,2}\n", "remove /a/2 | replace /a/b 2.20", "a: {b: 2.2}\n")]
    [InlineData("a: [b: 1]\n", "add /a/0/c 2", "a: [{ b: 1, c: 2 }]\n")]
    [InlineData("web: off  # safe\n", """add /web {"listen": "off"}""", "web:  # safe\n  listen: off\n")]
    public void NewTextFollowsItsNeighbours(string text, string edits, string expected) =>
        Assert.Equal(expected, Edits.Yaml(text, edits));

    [Theory]
    [InlineData("Stage left", "Stage left")]
    [InlineData("a: #1 'b'", "\"a: #1 'b'\"")]
    [InlineData("5\" \\ strip", "\"5\\\" \\\\ strip\"")]
    [InlineData("=1+1", "\"=1+1\"")]
    [InlineData("*star", "\"*star\"")]
    [InlineData("007", "\"007\"")]
    [InlineData("12", "\"12\"")]
    [InlineData("TRUE", "\"TRUE\"")]
    [InlineData("no", "\"no\"")]
    [InlineData("null", "\"null\"")]
    [InlineData("“a”", "\"“a”\"")]
    [InlineData("a\nb", "\"a\\u000Ab\"")]
    public void NamesStayText(string name, string written)
    {
        var (file, _) = PatchEditor.Apply(Patches.File("p.yaml", "name: x"), null, [PatchEdit.Add("/name", name)]);
        Assert.Equal($"name: {written}", file.Text());
        Assert.Equal(name, Edits.Tree(file)["name"]!.GetValue<string>());
    }

    [Theory]
    [InlineData(65001, "\uFEFF", "\r\n", "Łódź")]
    [InlineData(1200, "\uFEFF", "\r\n", "Łódź")]
    [InlineData(1201, "", "\r", "Łódź")]
    [InlineData(1252, "", "\n", "\"\\u0141ód\\u017A\"")]
    public void EncodingAndLineEndsStay(int codePage, string mark, string newLine, string written)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] Saved(string text) => encoding.GetBytes(mark + text.Replace("\n", newLine));
        var file = new PatchFile("patch.yaml", Saved("# Tür\u00AD\nversion:\u00A01\n"));
        Assert.Equal(
            Saved($"# Tür\u00AD\nversion:\u00A01\nname: {written}\n"),
            Edits.Apply(file, "add /name \"Łódź\"").Content);
    }

    [Fact]
    public void ManyEditsCostLittleMoreThanOne()
    {
        PatchFile file = Patches.File("patch.yaml", Patches.Outputs(Enumerable.Repeat(Patches.Strip, 24)));
        long Cost(int count)
        {
            PatchEdit[] edits =
                [.. Enumerable.Range(0, count).Select(at => PatchEdit.Add($"/outputs/{at % 24}/skip", at))];
            long before = GC.GetAllocatedBytesForCurrentThread();
            PatchEditor.Apply(file, null, edits);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Cost(200), 0, 3 * Cost(1));
    }

    [Fact]
    public void ReplacingTheWholeTreeKeepsWhatIsUnchanged()
    {
        PatchFile file = Patches.File("patch.yaml", Stage);
        JsonObject tree = Edits.Tree(file);
        tree["outputs"]![1]!["pixels"] = 61;
        var (edited, _) = PatchEditor.Apply(file, null, [PatchEdit.Replace("", tree)]);
        Assert.Equal(Stage.Replace("60", "61"), edited.Text());
    }
}
