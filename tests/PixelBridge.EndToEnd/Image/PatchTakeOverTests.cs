using System.Text;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Boards;

namespace PixelBridge.EndToEnd.Image;

public sealed class PatchTakeOverTests : IDisposable
{
    private const string Outputs = "outputs: [{ name: Bühne, gpio: 10, chip: sk6812, address: 1/1, pixels: 8 }]";
    private const string Sheet = "Output,GPIO,Chip,Address,Pixels\r\nBühne,10,sk6812,1/1,8\r\n";

    private readonly Card _card = new();

    public void Dispose() => _card.Dispose();

    [Fact]
    public void TheStarterPatchHasAPageAndOneStripOnGpio10OnEveryBoard()
    {
        foreach (Board board in Board.Models)
        {
            PatchResult result = PatchLoader.Load(_card.Patch, new Target(board));
            Assert.Empty(result.Problems);
            Assert.Equal("0.0.0.0:8080", result.Plan!.Web?.ToString());
            Assert.Equal(10, Assert.Single(result.Plan.Outputs).Gpio);
        }
    }

    [Fact]
    public void APatchIsTakenOnceAndAgainWhenItIsPutBack()
    {
        const string Patch = $"# mine\r\nweb: {{ listen: '0.0.0.0:9000' }}\r\n{Outputs}";
        _card.Put("patch.yaml", Patch);
        _card.Boot();
        Assert.Equal(Patch, File.ReadAllText(_card.Patch));
        Assert.Equal(["README.txt", "result.txt", "taken/patch.yaml"], _card.FilesIn("card"));

        File.WriteAllText(_card.Patch, "edited on the page");
        _card.Boot();
        Assert.Equal("edited on the page", File.ReadAllText(_card.Patch));
        Assert.StartsWith("patch.yaml was taken.\r\nThe page is on port 9000.\r\n", _card.Result);

        _card.Put("patch.yaml", Patch);
        _card.Boot();
        Assert.Equal(Patch, File.ReadAllText(_card.Patch));
    }

    [Theory]
    [InlineData("PATCH.YAML.txt", "utf-16", $"# web: off\r\n{Outputs}")]
    [InlineData("stage left.yml", "latin1", $"---\r  {Outputs}\r...\r")]
    public void APatchWithNoWebGetsAPage(string name, string encoding, string text)
    {
        _card.Put(name, text, Encoding.GetEncoding(encoding));
        _card.Put($"._{name}", "\0\u0005\u0016\u0007");
        _card.Boot();
        AssertRunsWithAPage();
    }

    [Theory]
    [InlineData("outputs: [{ gpio: 10, chip: sk6812, address: 1/1, pixels: many }]", "patch.yaml:1:")]
    [InlineData($"web: {{}}\n{Outputs}", "no page")]
    [InlineData($"web: 0.0.0.0:80\n{Outputs}", "no page")]
    [InlineData("sheet: absent.csv", "absent.csv cannot be read")]
    [InlineData("sheet: ../rig.csv", "without a folder")]
    [InlineData("outputs: [{ node: not-this-one, gpio: 10, chip: sk6812, address: 1/1, pixels: 8 }]", "host name")]
    public void APatchThatWouldLeaveNoPageIsRefused(string text, string reason)
    {
        _card.Put("patch.yaml", text);

        _card.Boot();

        Assert.Contains(reason, _card.Result);
        Assert.Equal(Card.Starter, File.ReadAllText(_card.Patch));
        Assert.Equal(["README.txt", "refused/patch.yaml", "result.txt"], _card.FilesIn("card"));
    }

    [Fact]
    public void APageThatIsSwitchedOffOnPurposeStaysOff()
    {
        _card.Put("patch.yaml", $"web:\n  listen: off\n{Outputs}");
        _card.Boot();
        Assert.Null(Plan().Web);
        Assert.Contains("NO PAGE", _card.Result);
    }

    [Fact]
    public void OfTwoPatchesNeitherIsGuessed()
    {
        _card.Put("patch.yaml", Outputs);
        _card.Put("patch (1).yaml", Outputs);
        _card.Put("rig.xlsx", "PK");

        _card.Boot();

        Assert.Equal(Card.Starter, File.ReadAllText(_card.Patch));
        Assert.Contains("more than one", _card.Result);
        Assert.Contains("rig.xlsx was NOT taken", _card.Result);
    }

    [Fact]
    public void ASheetAloneGetsAPatchAndTheNextOneKeepsItsSettings()
    {
        _card.Put("Rig.csv.txt", Sheet);
        _card.Boot();
        AssertRunsWithAPage();

        File.AppendAllText(_card.Patch, "name: Stage left\n");
        _card.Put("tour.CSV", Sheet.Replace("Bühne", "cove"));
        _card.Boot();
        Assert.Equal(("Stage left", "cove"), (Plan().Name, Assert.Single(Plan().Outputs).Name));
    }

    // The renames are those of the key, the sheet and the patch, and then of the last two on the card.
    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    public void AfterAPowerCutTheNextBootFinishesTheJob(int rename)
    {
        _card.Put("key.txt", "open sesame");
        _card.Put("patch.yaml", "name: Stage left\nsheet: Bühne.csv");
        _card.Put("B?HNE.CSV", Sheet);

        Assert.True(_card.BootAndCutBeforeRename(rename));
        _card.Boot();

        AssertRunsWithAPage();
        Assert.Equal("Stage left", Plan().Name);
        Assert.Equal("open sesame\n", File.ReadAllText(_card.PathOf("state/web.key")));
        Assert.Equal(["README.txt", "result.txt", "taken/B_HNE.CSV", "taken/patch.yaml"], _card.FilesIn("card"));
    }

    private Plan Plan() => PatchLoader.Load(_card.Patch, new Target(Board.Pi4)).Plan!;

    private void AssertRunsWithAPage()
    {
        Assert.Equal("Bühne", Assert.Single(Plan().Outputs).Name);
        Assert.Equal("0.0.0.0:8080", Plan().Web?.ToString());
    }
}
