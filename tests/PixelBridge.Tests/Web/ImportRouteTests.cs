using PixelBridge.Patching.Import;

namespace PixelBridge.Tests.Web;

public sealed class ImportRouteTests
{
    private const string Patch = "outputs:\n  - {gpio: 10, chip: sk6812, address: 1/1, pixels: 1}\n";

    private static MultipartFormDataContent Files(params string[] paths)
    {
        var form = new MultipartFormDataContent();
        foreach (string path in paths) form.Add(new ByteArrayContent(File.ReadAllBytes(path)), "files", path);
        return form;
    }

    [Fact]
    public async Task AnImportNeedsTheKeyIsBoundedAndTouchesNoFileOfTheNode()
    {
        using var folder = new TempFolder();
        await using TestDaemon daemon = await TestDaemon.Start(folder, Patch);
        using var api = new ApiClient(daemon);
        Task<Answer> Send(HttpContent body, string? authorization = null) =>
            api.SendContent("POST", "/api/v1/import", body, authorization: authorization);
        string layout = Repository.PathOf("tests/PixelBridge.Tests/Patching/Samples/xlights_rgbeffects.xml");
        string networks = layout.Replace("rgbeffects", "networks");

        Answer both = await Send(Files(layout, networks));
        ApiClient.AssertMatches("ImportReply", both.Json);
        Assert.Contains("name: Gutter, address: 1/1, pixels: 200", (string?)both.Json["yaml"]);
        Assert.Equal(Patch, File.ReadAllText(folder.PathOf("patch.yaml")));

        // It is sent under its whole path, and the other file does lie beside that.
        Answer alone = await Send(Files(layout));
        Assert.Equal(422, alone.Status);
        Assert.Contains("xlights_networks.xml is missing", alone.Body);

        Assert.Equal(401, (await Send(Files(layout, networks), "Bearer wrong")).Status);
        Assert.Equal(400, (await Send(new StringContent("gpio,chip"))).Status);
        Assert.Equal(400, (await Send(Files([.. Enumerable.Repeat(layout, 17)]))).Status);
        Assert.Equal(413, (await Send(new ByteArrayContent(new byte[Importer.MostBytes + 1]))).Status);
    }
}
