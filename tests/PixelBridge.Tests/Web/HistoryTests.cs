using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using PixelBridge.Patching;
using PixelBridge.Reloading;

namespace PixelBridge.Tests.Web;

public sealed class HistoryTests : NodeTest
{
    private const string Sheet = "GPIO,Chip,Order,Universe,Address,Pixels\n10,sk6812,rgb,1,1,1\n";

    [Fact]
    public async Task AMistakenSaveIsTakenBackAfterARestart()
    {
        string first = "# mine\r\n" + Patch("pixels: 2");
        await Start(first);
        await Put("patch", Patch("pixels: 1"));
        await Start(null);

        JsonArray history = (await Api.Get("history")).AsArray();
        ApiClient.AssertMatches("HistoryEntry", history[0]!);
        Assert.Equal(["text", "start"], history.Select(entry => (string?)entry!["how"]));
        Assert.Equal("1 output, 2 pixels, universe 1", (string?)history[1]!["summary"]);

        Assert.Equal(200, (await Api.Send("POST", $"/api/v1/history/{history[1]!["id"]}")).Status);
        Assert.Equal(first, Stored());
        Daemon.WaitUntilShowing("010203040506");
        Assert.Equal("history", (string?)(await Api.Get("history"))[0]!["how"]);
        foreach (string id in new[] { "9", "-1", "one", "" })
            Assert.Equal(404, (await Api.Send("POST", $"/api/v1/history/{id}")).Status);
    }

    [Fact]
    public async Task AnEntryCanBeReadWithItsSheet()
    {
        Folder.Write("rig.csv", Sheet);
        await Start("sheet: rig.csv\n");
        await Put("patch", Patch("pixels: 2"));

        JsonNode first = await Api.Get("history/1");
        Assert.Equal(("sheet: rig.csv\n", Sheet), ((string?)first["patch"], (string?)first["sheet"]));
        Assert.Null((await Api.Get("history/2"))["sheet"]);
        Assert.Equal(404, (await Api.Send("GET", "/api/v1/history/3")).Status);
    }

    [Fact]
    public void ItKeepsTheLastFiftyAndPassesOverRepeatsDamageAndOtherFiles()
    {
        var options = new NodeOptions(Folder.PathOf("patch.yaml"), new StateFolder(Folder.Root));
        var history = new PatchHistory(options);
        for (int save = 0; save < 120; save++)
        {
            var files = new PatchFiles(new PatchFile(options.PatchPath, [(byte)(save / 2)]), null);
            history.Add(files, PatchOrigin.File, "summary");
        }
        Assert.Equal(Enumerable.Range(11, 50).Reverse(), history.Entries.Select(entry => entry.Id));
        Assert.Equal(50, Directory.GetFiles(options.State.HistoryPath).Length);

        Folder.Write("history/60.zip", "PK");
        Assert.Equal(59, new PatchHistory(options).Entries[0].Id);
        Assert.Empty(new PatchHistory(options with { PatchPath = Folder.PathOf("other.yaml") }).Entries);
    }

    [Fact]
    public async Task ABackupHoldsThePatchAndItsSheetAndBringsBothBack()
    {
        Folder.Write("sheets/rig.csv", Sheet);
        await Start("sheet: sheets/rig.csv\n");
        byte[] backup = await Api.Http.GetByteArrayAsync("/api/v1/backup", Cancel);
        using (var zip = new ZipArchive(new MemoryStream(backup)))
            Assert.Equal(["patch.yaml", "rig.csv"], zip.Entries.Select(entry => entry.FullName));

        await Put("patch", Patch("pixels: 2"));
        Directory.Delete(Folder.PathOf("sheets"), recursive: true);
        Assert.Equal(200, (await Restore(backup)).Status);
        Assert.Equal(("sheet: sheets/rig.csv\n", Sheet), (Stored(), Stored("sheets/rig.csv")));
        Daemon.WaitUntilShowing("010203");
    }

    [Fact]
    public async Task AFolderThatALaptopZippedIsABackupToo()
    {
        await Start(Patch("pixels: 2"));
        byte[] zip = Zip(
            ("__MACOSX/stage/._Stage.YML", "junk"), ("stage/Stage.YML", "sheet: rig.csv\n"), ("stage/RIG.CSV", Sheet));
        Assert.Equal(200, (await Restore(zip)).Status);
        Assert.Equal(Sheet, Stored("rig.csv"));
    }

    [Fact]
    public async Task WhatIsNoBackupChangesNothingAndSaysWhy()
    {
        string patch = Patch("pixels: 2");
        await Start(patch);
        byte[] damaged = Zip(("patch.yaml", Patch("pixels: 1")));
        damaged[damaged.AsSpan().IndexOf("pixels: 1"u8) + 8] = (byte)'7';
        (byte[] Zip, string Said)[] cases =
        [
            (Encoding.UTF8.GetBytes(patch), "cannot be read"),
            (Zip(("notes.txt", "")), "holds 0 .yaml files"),
            (Zip(("a.yaml", patch), ("b.yaml", patch)), "holds 2 .yaml files"),
            (Zip(("patch.yaml", new string('#', (1 << 20) + 1))), "past the limit"),
            (damaged, "damaged"),
            (Zip(("patch.yaml", "sheet: rig.csv\n")), "not in the backup"),
            (Zip(("patch.yaml", "sheet: ../planted.csv\n"), ("planted.csv", Sheet)), "outside the patch"),
        ];
        foreach (var (zip, said) in cases)
        {
            Answer answer = await Restore(zip);
            Assert.Equal(422, answer.Status);
            Assert.Contains(said, answer.Body);
        }
        Assert.Equal(patch, Stored());
        Assert.False(File.Exists(Folder.PathOf("../planted.csv")));
    }

    private static byte[] Zip(params (string Name, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, text) in files)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name, CompressionLevel.NoCompression).Open());
                writer.Write(text);
            }
        }
        return bytes.ToArray();
    }

    private Task<Answer> Restore(byte[] zip) => Api.SendContent("PUT", "/api/v1/backup", new ByteArrayContent(zip));
}
