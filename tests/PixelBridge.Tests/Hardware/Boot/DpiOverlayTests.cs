using System.Text;
using PixelBridge.Hardware.Boot;

namespace PixelBridge.Tests.Hardware.Boot;

/// <summary>packaging/pixelbridge-dpi.dts, compiled and applied.</summary>
public sealed class DpiOverlayTests : IDisposable
{
    private const string Base = """
        /dts-v1/;
        / {
            gpio: gpio { };
            dpi: dpi { status = "disabled"; };
        };
        """;

    private readonly TempFolder _folder = new();

    private string Overlay => _folder.PathOf("overlay.dtbo");

    private string Merged => _folder.PathOf("merged.dtb");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ItSwitchesThePortOnWithGpio4To27AsAlt2()
    {
        Apply();
        string group = GroupsByHandle(Merged, "/gpio")[Get(Merged, "/dpi", "pinctrl-0")];

        Assert.Equal(("okay", "default"), (Get(Merged, "/dpi", "status"), Get(Merged, "/dpi", "pinctrl-names")));
        Assert.Equal(string.Join(' ', Enumerable.Range(4, 24)), Get(Merged, group, "brcm,pins"));
        Assert.Equal("6", Get(Merged, group, "brcm,function"));
    }

    [Fact]
    public void ItsPanelIsOnThePortAndHasTheModeThatTheDriverAsksFor()
    {
        Apply();
        const string Panel = "/pixelbridge-strips";
        const string PanelEnd = $"{Panel}/port/endpoint";
        const string PortEnd = "/dpi/port/endpoint";
        string[] line = ["clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch"];

        IEnumerable<string> timings = line.Select(property => Get(Merged, $"{Panel}/panel-timing", property));
        Assert.Equal(["38400000", "1920", "0", "1", "0"], timings);
        Assert.Equal(("panel-dpi", $"{0x100A}"), (Get(Merged, Panel, "compatible"), Get(Merged, Panel, "bus-format")));
        Assert.Equal(Get(Merged, PanelEnd, "phandle"), Get(Merged, PortEnd, "remote-endpoint"));
        Assert.Equal(Get(Merged, PortEnd, "phandle"), Get(Merged, PanelEnd, "remote-endpoint"));
    }

    // fdtoverlay knows no parameters, so they are read as the firmware does: a handle, then what to do to that node.
    [Fact]
    public void EachParameterWakesTheListOfEmptyGroupsAndPutsItsPinInOne()
    {
        Apply();
        Dictionary<string, string> groups = GroupsByHandle(Overlay, "/fragment@1/__overlay__");
        string[] listed = Get(Overlay, "/fragment@3/__dormant__", "pinctrl-0").Split(' ');

        Assert.Equal(Words("-p", Overlay, "/__overrides__"), DpiOverlay.Parameters);
        Assert.Equal(24, listed.Distinct().Count());
        foreach (var (gpio, handle) in Enumerable.Range(4, 24).Zip(listed))
        {
            byte[] bytes = [.. Words("-t", "bu", Overlay, "/__overrides__", $"gpio{gpio}").Select(byte.Parse)];
            string expected = $"\0\0\0\0+3\0\0\0\0{(char)int.Parse(handle)}brcm,pins:0={gpio}\0";
            Assert.Equal(expected, Encoding.Latin1.GetString(bytes));
            Assert.Equal("", Get(Overlay, groups[handle], "brcm,pins"));
            Assert.Equal("6", Get(Overlay, groups[handle], "brcm,function"));
        }
    }

    [Fact]
    public void TheLinesForEveryPinFitOldFirmware()
    {
        string[] lines = DpiOverlay.Lines(Enumerable.Range(4, 24).Reverse());
        Assert.Equal("dtoverlay=pixelbridge-dpi,gpio4,gpio5,gpio6,gpio7,gpio8,gpio9,gpio10", lines[0]);
        Assert.Equal("dtparam=gpio25,gpio26,gpio27", lines[^1]);
        Assert.InRange(DpiOverlay.Lines(Enumerable.Range(10, 18)).Max(line => line.Length), 1, 79);
    }

    private static string[] Words(params string[] arguments) =>
        Tool.Run("fdtget", arguments).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static string Get(string tree, string node, string property) =>
        string.Join(' ', Words(tree, node, property));

    private static Dictionary<string, string> GroupsByHandle(string tree, string node) =>
        Words("-l", tree, node).Select(name => $"{node}/{name}").ToDictionary(group => Get(tree, group, "phandle"));

    private void Apply()
    {
        string dtc = Needs.Program("dtc");
        string board = _folder.PathOf("base.dtb");
        Tool.Run(dtc, "-@", "-O", "dtb", "-o", board, _folder.Write("base.dts", Base));
        Tool.Run(dtc, "-@", "-O", "dtb", "-o", Overlay, Repository.PathOf("packaging/pixelbridge-dpi.dts"));
        Tool.Run(Needs.Program("fdtoverlay"), "-i", board, "-o", Merged, Overlay);
    }
}
