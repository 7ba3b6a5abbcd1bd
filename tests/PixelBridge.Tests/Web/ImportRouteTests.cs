using System.Net;
using System.Net.Sockets;
using System.Text;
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

    [Fact]
    public async Task AnImportWaitsForTheOneBeforeItEvenIfThatBreaksOff()
    {
        CancellationToken cancel = TestContext.Current.CancellationToken;
        using var folder = new TempFolder();
        await using TestDaemon daemon = await TestDaemon.Start(folder, Patch);
        using var api = new ApiClient(daemon);
        using var first = new TcpClient();
        await first.ConnectAsync(IPAddress.Loopback, daemon.Address!.Port, cancel);
        string head = "POST /api/v1/import HTTP/1.1\r\nHost: node\r\nContent-Length: 9\r\nExpect: 100-continue\r\n" +
            $"Authorization: Bearer {Uri.EscapeDataString(daemon.Key!)}\r\n\r\n";
        await first.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head), cancel);
        using var answer = new StreamReader(first.GetStream());
        Assert.Equal("HTTP/1.1 100 Continue", await answer.ReadLineAsync(cancel));

        Task<Answer> second = api.Send("POST", "/api/v1/import", "no form");
        await Task.Delay(300, cancel);
        Assert.False(second.IsCompleted);
        first.Close();
        Assert.Equal(400, (await second).Status);
    }
}
