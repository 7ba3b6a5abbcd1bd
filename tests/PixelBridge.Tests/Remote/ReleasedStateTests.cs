using PixelBridge.Tests.Web;

namespace PixelBridge.Tests.Remote;

/// <summary>A state folder that release 1.1.0 wrote, after a desk had made 'left' one cell.</summary>
public class ReleasedStateTests : DeskTest
{
    public ReleasedStateTests()
    {
        string[] archives = ["state/history/1.zip", "state/history/2.zip"];
        foreach (string file in (string[])[.. archives, "state/rdm-devices", "state/shows/foyer.fseq"])
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Folder.PathOf(file))!);
            File.Copy(Release.PathOf(file), Folder.PathOf(file));
        }
        foreach (string archive in archives)
            Release.PointArchiveAt(Folder.PathOf(archive), Folder.PathOf("patch.yaml"));
    }

    private static string Patch => Release.Text("etc/desk.yaml");

    private static string AsFirstPatched => Patch.Replace(", group: 2", "");

    [Fact]
    public async Task FixturesKeepTheirUidsAndTheWayBackToAsPatched()
    {
        await Start(Patch);

        Assert.Equal(["7FF0000D92B7", "7FF0000D92B8"], Uids());
        Assert.Equal(2, Get(0, Personality)[0]);
        Set(0, Personality, 1);
        Assert.Equal(AsFirstPatched, await Saved());
    }

    [Fact]
    public async Task TheHistoryIsWhole()
    {
        await Start(Patch);

        Assert.Equal(["remote", "start"], History);
        using var api = new ApiClient(Daemon);
        Assert.Equal(AsFirstPatched, (string?)(await api.Get("history/1"))["patch"]);
    }

    [Fact]
    public async Task TheRecordingPlays()
    {
        await Start(AsFirstPatched);
        using var api = new ApiClient(Daemon);

        Assert.Equal(200, (await api.Send("POST", "/api/v1/play", """{"name": "foyer", "loop": true}""")).Status);

        // Levels 10, 20 and 30 were recorded at 1/1, and the strip takes green first.
        Daemon.WaitUntilShowing("140A1E" + "000000000000000000");
    }
}
