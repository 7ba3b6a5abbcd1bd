using System.Text;

namespace PixelBridge.Tests.Web;

/// <summary>The patch as a tree, and edits to it.</summary>
public sealed class EditTests : NodeTest
{
    private const string Sheet = "GPIO;Chip;Order;Universe;Address;Pixels;Notes\r\n10;sk6812;rgb;1;1;1;Tür\r\n";

    [Fact]
    public async Task AnEditRunsAndChangesOnlyItsOwnBytes()
    {
        string patch = "# Foyer\n" + Patch("pixels: 1").Replace("}", "}   # by the door");
        await Start(patch);
        Answer tree = await Api.Send("GET", "/api/v1/patch?as=json");
        Assert.Equal(1, (int)tree.Json["outputs"]![0]!["pixels"]!);

        Answer saved = await Edit(Replace("/outputs/0/pixels", 3), tree.Version);
        Assert.Equal(patch.Replace("pixels: 1", "pixels: 3"), Stored());
        Assert.Equal("1/9", (string?)saved.Json["outputs"]![0]!["segments"]![0]!["last"]);
        Daemon.WaitUntilShowing("010203040506070809");
        Assert.Equal(412, (await Edit(Replace("/outputs/0/pixels", 2), tree.Version)).Status);
        Assert.Equal(428, (await Edit(Replace("/outputs/0/pixels", 2), version: null)).Status);
    }

    [Fact]
    public async Task AMistakeIsNamedByItsPathAndChangesNothing()
    {
        await Start(Patch("pixels: 1"));
        Answer wrong = await Edit(Replace("/outputs/0/gpio", 99));
        Assert.Equal((422, "/outputs/0/gpio"), (wrong.Status, (string?)wrong.Json["problems"]![0]!["path"]));
        Assert.Equal(422, (await Edit(Replace("/outputs/7/gpio", 4))).Status);
        Assert.Equal(400, (await Edit("""[{"op": "copy"}]""")).Status);
        Assert.Equal(400, (await Api.Send("GET", "/api/v1/patch?as=xml")).Status);
        Assert.Equal(Patch("pixels: 1"), Stored());
    }

    [Fact]
    public async Task ASheetIsEditedInItsOwnEncodingAndTheTagCoversIt()
    {
        string path = Folder.PathOf("rig.csv");
        await File.WriteAllBytesAsync(path, Encoding.Latin1.GetBytes(Sheet), Cancel);
        await Start("sheet: rig.csv\n");
        Answer read = await Api.Send("GET", "/api/v1/sheet");
        Assert.Equal(Sheet, read.Body, ignoreLineEndingDifferences: true);

        Answer edited = await Edit(Replace("/outputs/0/segments/0/pixels", 2), read.Version);
        Assert.Equal(412, (await Api.Send("PUT", "/api/v1/sheet", Sheet, read.Version)).Status);
        string typed = Sheet.Replace("1;Tür", "3;Bühne");
        string sent = typed.ReplaceLineEndings("\n");
        Assert.Equal(200, (await Api.Send("PUT", "/api/v1/sheet", sent, edited.Version)).Status);
        Assert.Equal(Encoding.Latin1.GetBytes(typed), await File.ReadAllBytesAsync(path, Cancel));
        Daemon.WaitUntilShowing("010203040506070809");
    }

    [Fact]
    public async Task ANodeWithNoPatchFileGetsOneFromTheForm()
    {
        await Start(null, options => options with { Stays = true });
        Assert.Equal("{}", (await Api.Send("GET", "/api/v1/patch?as=json")).Body);
        const string Outputs = """[{"gpio": 10, "chip": "sk6812", "address": "1/1", "pixels": 1}]""";
        Assert.Equal(200, (await Edit($$"""[{"op": "add", "path": "/outputs", "value": {{Outputs}}}]""")).Status);
        Daemon.WaitUntilShowing("020103");
    }

    private static string Replace(string path, int value) =>
        $$"""[{"op": "replace", "path": "{{path}}", "value": {{value}}}]""";

    private Task<Answer> Edit(string edits, string? version = "*") =>
        Api.Send("PATCH", "/api/v1/patch", edits, version);
}
