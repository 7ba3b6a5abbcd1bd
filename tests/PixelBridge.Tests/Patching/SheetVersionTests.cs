using System.Text;
using PixelBridge.Patching;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Export;
using PixelBridge.Patching.Plans;
using PixelBridge.Tests.Patching.Editing;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

/// <summary>A stored sheet keeps its meaning when keys are added.</summary>
public class SheetVersionTests
{
    private const string Line = "# PixelBridge sheet 2";
    private const string Header = "GPIO,Chip,Universe,Address,Pixels";
    private const string Row = "10,sk6812,1,1,100";

    [Theory]
    [InlineData($"{Line}\n")]
    [InlineData($"sep=,\nMain stage\n\"{Line}\",,,,\n\n")]
    [InlineData("#pixelbridge  Sheet 2\r\n")]
    public void UnderTheLineTheNewerColumnsAreRead(string above)
    {
        Plan plan = Sheet($"{above}{Header},Effects,On start\n{Row},on,play foyer").Clean();

        Assert.Equal(("gpio10: 1/1-1/12", "foyer"), (plan.Addresses(), plan.Outputs[0].StartShow));
    }

    [Theory]
    [InlineData("Effects", "on", Line)]
    [InlineData("On start", "#ffb060", Line)]
    [InlineData("Effect", "on", "is not known, so it is not read")]
    [InlineData("On starts", "x", "is not known, so it is not read")]
    [InlineData("Show channel", "9/1", "is not known, so it is not read")]
    public void WithoutItTheyArePassedOver(string heading, string cell, string part)
    {
        PatchResult result = Sheet($"{Header},{heading}\n{Row},{cell}\n{Line}");

        result.Says("1:6: warning", part);
        Assert.Equal(Sheet($"{Header}\n{Row}").Clean().Describe(), result.Loaded().Describe());
    }

    [Theory]
    [InlineData("Effect", "did you mean 'effects'?")]
    [InlineData("Show channel", "cannot be set in a sheet")]
    public void UnderTheLineTheyCountInGuessing(string heading, string part) =>
        Sheet($"{Line}\n{Header},{heading}\n{Row},on").Says("2:6: error", part);

    [Fact]
    public void EveryKeyThatTheFirstReleaseLackedNeedsTheLine()
    {
        string released = Release.Text("patches/every-key.yaml");

        IEnumerable<string> keys = [.. Keys.Input, .. Keys.Web, .. Keys.Output];

        Assert.Equal(keys.Where(key => !released.Contains($"{key}:")).Order(), Keys.Newer.Order());
    }

    [Theory]
    [InlineData("effects: on", true)]
    [InlineData("on_start: '#ffb060'", true)]
    [InlineData("on_loss: play foyer", false)]
    public void AnExportHasTheLineOnlyIfItNeedsIt(string keys, bool needs)
    {
        Plan plan = Yaml(Outputs($"{Strip}, {keys}")).Clean();

        byte[] sheet = Exporter.Export(plan, ExportFormat.Csv, "a").Files[0].Content;

        Assert.Equal(needs, Encoding.UTF8.GetString(sheet).StartsWith($"\uFEFF{Line}", StringComparison.Ordinal));
        Assert.Equal(plan.Describe(), Load(new("a.csv", sheet)).Clean().Describe());
    }

    [Theory]
    [InlineData("", $"{Line}\r\n")]
    [InlineData("sep=,\r\nStage\r\n", $"sep=,\r\nStage\r\n{Line}\r\n")]
    [InlineData($"{Line},,\r\nStage\r\n", $"{Line},,\r\nStage\r\n")]
    public void TheEditorWritesTheLineOnce(string above, string after) => Assert.Equal(
        $"{after}{Header},On start,Effects\r\n{Row},#ffb060,on\r\n",
        Edits.Sheet(
            $"{above}{Header}\r\n{Row}\r\n",
            "add /outputs/0/segments/0/effects \"on\" | add /outputs/0/on_start \"#ffb060\""));

    [Fact]
    public void TheEditorKeepsASheetsOwnColumnsFromBecomingKeys()
    {
        string sheet = $"{Header},Effects,Effect,Show channel,Cable\n{Row},on,fog,7,5 m\n";

        Assert.Equal(sheet.Replace("100", "99"), Edits.Sheet(sheet, "replace /outputs/0/segments/0/pixels 99"));
        Assert.Equal(
            $"{Line}\n{Header},Note: Effects,Note: Effect,Note: Show channel,Cable,On start\n" +
            $"{Row},on,fog,7,5 m,play x\n",
            Edits.Sheet(sheet, "add /outputs/0/on_start \"play x\""));
    }
}
