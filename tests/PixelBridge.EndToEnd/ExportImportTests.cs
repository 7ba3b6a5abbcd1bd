using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace PixelBridge.EndToEnd;

public sealed class ExportImportTests : IDisposable
{
    private static readonly string Stage = Repository.PathOf("config/stage.yaml");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private static async Task<string> OutputsOf(string patch)
    {
        var (code, output, _) = await Cli.Run("check", patch, "--json");
        Assert.True(code == 0, output);
        return JsonNode.Parse(output)!["outputs"]!.ToJsonString();
    }

    [Fact]
    public async Task APatchSurvivesExportAndImport()
    {
        var export = await Cli.Run("export", "CSV", Stage, "--output", _folder.PathOf("new"));
        Assert.Equal(0, export.Code);
        Assert.Contains("cannot hold the patch's 'input'", export.Error);

        string sheet = _folder.PathOf("new/stage-export.csv");
        var import = await Cli.Run("import", sheet);
        Assert.Equal(0, import.Code);
        const string Note =
            "the columns are read so: 'output' as output, 'gpio' as gpio, 'chip' as chip, 'name' as name, " +
            "'universe' as universe, 'address' as address, 'end_universe' as end universe, " +
            "'end_address' as end address, 'pixels' as pixels, 'channels' as channels, 'skip' as skip, " +
            "'reverse' as reverse, 'zigzag' as zigzag, 'master_universe' as master universe, 'master' as master, " +
            "'on_loss' as on loss, 'gamma' as gamma, 'brightness' as brightness, 'supply' as supply, " +
            "'supply_amps' as supply amps; if one is wrong, change its heading";
        Assert.Equal($"{sheet}:1:1: note: {Note}{Environment.NewLine}", import.Error);
        Assert.Equal(await OutputsOf(Stage), await OutputsOf(sheet));
        Assert.Equal(await OutputsOf(Stage), await OutputsOf(_folder.Write("again.yaml", import.Output)));
    }

    [Theory]
    [InlineData("gdtf", "PixelBridge@RGBW x16.gdtf")]
    [InlineData("mvr", "stage.mvr")]
    [InlineData("qxf", "PixelBridge-RGBW-x16.qxf")]
    public async Task FixturesAreWrittenAndListedWithTheirAddresses(string format, string file)
    {
        var (code, output, _) = await Cli.Run("export", format, Stage, "--output", _folder.Root);
        Assert.Equal(0, code);
        Assert.Contains($"Wrote {_folder.PathOf(file)}", output);
        Assert.True(File.Exists(_folder.PathOf(file)));
        Assert.Matches(@"truss left \(2\) +RGBW x16 +2/1\n", output);
    }

    [Fact]
    public async Task NothingIsWrittenOverTheSheetOrForAMistake()
    {
        const string Rows = "gpio,chip,address,pixels,Note\n10,sk6812,1/1,1,keep me";
        string sheet = _folder.Write("rig-export.csv", Rows);
        string patch = _folder.Write("rig.yaml", "sheet: rig-export.csv");
        Assert.Equal(2, (await Cli.Run("export", "csv", patch, "--output", _folder.Root)).Code);
        Assert.Equal(2, (await Cli.Run("export", "mvr", patch, "--output", sheet)).Code);
        Assert.Equal(2, (await Cli.Run("export", "1", patch, "--output", _folder.Root)).Code);
        Assert.Equal(1, (await Cli.Run("export", "mvr", _folder.PathOf("none.yaml"), "--output", _folder.Root)).Code);
        Assert.Equal((Rows, 2), (File.ReadAllText(sheet), Directory.GetFiles(_folder.Root).Length));
    }

    [Theory]
    [InlineData("cfg.json", "4/100")]
    [InlineData("co-pixelStrings.json", "11/91")]
    public async Task AnotherProgramsSettingsBecomeAPatchThatPassesTheCheck(string file, string address)
    {
        string sample = Repository.PathOf($"tests/PixelBridge.Tests/Patching/Samples/{file}");
        var (code, output, error) = await Cli.Run("import", sample);
        Assert.Equal(0, code);
        Assert.Contains("set each 'gpio'", error);
        Assert.Contains(address, await OutputsOf(_folder.Write("patch.yaml", output)));
    }

    [Fact]
    public async Task AFileThatIsNotThereGivesNoPatch()
    {
        var (code, output, error) = await Cli.Run("import", _folder.PathOf("cfg.json"));
        Assert.Equal((1, ""), (code, output));
        Assert.Contains("no such file", error);
    }

    [Fact]
    public async Task QlcPlusLoadsEveryFixture()
    {
        Needs.Root();
        string qlcplus = Needs.Program("qlcplus");
        string folder = _folder.PathOf(".qlcplus/fixtures");
        foreach (string patch in (string[])[Stage, Repository.PathOf("config/foyer.yaml")])
            Assert.Equal(0, (await Cli.Run("export", "qxf", patch, "--output", folder)).Code);

        // The last fixture has no definition. QLC+'s complaint about it shows that it has read the others and would
        // complain.
        XNamespace qlc = "http://www.qlcplus.org/FixtureDefinition";
        (string Model, string Mode) TypeIn(XElement definition)
        {
            XElement mode = definition.Element(qlc + "Mode")!;
            return (definition.Element(qlc + "Model")!.Value, mode.Attribute("Name")!.Value);
        }
        (string Model, string Mode)[] types =
            [.. Directory.GetFiles(folder).Select(XElement.Load).Select(TypeIn), ("Absent", "1 channel")];
        IEnumerable<string> fixtures = types.Select((type, id) => $"""
            <Fixture>
              <Manufacturer>PixelBridge</Manufacturer><Model>{type.Model}</Model><Mode>{type.Mode}</Mode><ID>{id}</ID>
              <Universe>{id}</Universe><Address>0</Address><Channels>{type.Mode.Split(' ')[0]}</Channels>
            </Fixture>
            """);
        string workspace = _folder.Write(
            "show.qxw", $"<!DOCTYPE Workspace><Workspace><Engine>{string.Concat(fixtures)}</Engine></Workspace>");

        // With no network, since its plug-ins look for nodes.
        using var desk = new RunningProgram(
            Needs.Program("unshare"), "--net", "env", $"HOME={_folder.Root}", $"XDG_RUNTIME_DIR={_folder.Root}",
            "QT_QPA_PLATFORM=offscreen", qlcplus, "--nowm", "--nogui", "--debug", "0", "--open", workspace);
        desk.WaitUntilSaid("Failed to load definition");
        string[] signs = ["PixelBridge", "Unknown", "Fixture mode"];
        IEnumerable<string> complaints = desk.Said.Split('\n').Where(line => signs.Any(line.Contains));
        Assert.All(complaints, line => Assert.Contains("Absent", line));
    }
}
