using PixelBridge.Commands;
using PixelBridge.Setup;
using static PixelBridge.Tests.Setup.MadeUpPi;

namespace PixelBridge.Tests.Setup;

public sealed class SetupDialogueTests : IDisposable
{
    private const string EnableRoot = "systemctl enable --now pixelbridge-root.socket";

    private readonly MadeUpPi _pi = new("pi4");
    private readonly FakePrograms _programs = new();

    public SetupDialogueTests() =>
        _pi.Files.Write("etc/group", $"spi:x:{Spi}:pixelbridge\ngpio:x:{Gpio}:pixelbridge\n");

    public void Dispose() => _pi.Dispose();

    [Fact]
    public void YesAgreesToAllButTheRebootAndEndsWithTheAddressAndTheKey()
    {
        _pi.Install(Services.RootSocket);
        var (code, said) = SetUp(answers: null);

        Assert.Equal(0, code);
        Assert.Contains("    + dtparam=spi=on\n", said);
        Assert.Contains("\ndtparam=spi=on\n", _pi.Read(Config));
        Assert.Equal([EnableRoot], _programs.Calls);
        Assert.EndsWith(":8080/\nIts key is abcde\n", said);
    }

    [Theory]
    [InlineData("")]
    [InlineData("n\n\nno\nyesterday\n")]
    public void WithoutAYesNothingChanges(string answers)
    {
        _pi.Install(Services.RootSocket);
        string before = _pi.BootFiles();

        Assert.Equal(1, SetUp(answers).Code);
        Assert.Equal((before, 0), (_pi.BootFiles(), _programs.Calls.Count));
        Assert.DoesNotContain("web", _pi.Read("patch.yaml"));
    }

    [Fact]
    public void ItRebootsLastIfItIsToldTo()
    {
        _pi.Install(Services.RootSocket);
        Assert.Equal(0, SetUp("y\nY\nyes\ny\n").Code);
        Assert.Equal([EnableRoot, "systemctl reboot"], _programs.Calls);
    }

    [Theory]
    [InlineData("", "web:\n  listen: 0.0.0.0:8080\n")]
    [InlineData("web:\n  listen: localhost:9000 # mine\n", "  listen: 0.0.0.0:9000 # mine\n")]
    [InlineData("web: off\n", "0.0.0.0:8080")]
    [InlineData("web: { listen: 10.0.0.5:8080 }\n", "web: { listen: 10.0.0.5:8080 }\n")]
    public void OpeningThePageKeepsItsPortTheCommentsAndAChosenAddress(string web, string opened)
    {
        const string Outputs = "outputs:\n  - { gpio: 10, chip: sk6812, address: 1/1, pixels: 1 } # truss\n";
        string patch = _pi.Files.Write("patch.yaml", web + Outputs);

        Assert.Equal(0, Agreeing().SetUp(patch, "stage", () => ""));
        Assert.Contains(opened, _pi.Read("patch.yaml"));
        Assert.Contains(Outputs, _pi.Read("patch.yaml"));
    }

    [Fact]
    public void ASheetGetsItsBootLinesAndIsNotEdited()
    {
        const string Sheet = "GPIO,Chip,Universe,Address,Pixels\n10,sk6812,1,1,2\n";

        Assert.Equal(0, Agreeing().SetUp(_pi.Files.Write("rig.csv", Sheet), "stage", () => ""));
        Assert.Contains("\ndtparam=spi=on\n", _pi.Read(Config));
        Assert.Equal(Sheet, _pi.Read("rig.csv"));
    }

    [Fact]
    public void AStepWhoseServiceIsAbsentIsSkippedWithANote()
    {
        var (code, said) = SetUp(answers: null);
        Assert.Equal((0, 0), (code, _programs.Calls.Count));
        Assert.Contains("Skipped letting the page", said);
    }

    [Fact]
    public void ItRunsDoctorsCommandsButOnlyPrintsAnUpgrade()
    {
        _pi.Files.Write("sys/firmware/devicetree/base/compatible", "brcm,bcm2712\0");
        _pi.Files.Write("etc/group", $"gpio:x:{Gpio}:\n");

        Assert.Contains("    sudo rpi-eeprom-update -a\n", SetUp(answers: null, "gpio: 4, driver: pio").Said);
        Assert.Equal(["usermod -aG gpio pixelbridge"], _programs.Calls);
    }

    [Fact]
    public void APatchWithErrorsChangesNothing()
    {
        _pi.Install(Services.RootSocket);
        string before = _pi.BootFiles();
        Assert.Equal(1, SetUp(answers: null, "gpio: 99").Code);
        Assert.Equal((before, 0), (_pi.BootFiles(), _programs.Calls.Count));
    }

    [Fact]
    public void UndoNeedsNoPatch()
    {
        string before = _pi.BootFiles();
        SetUp(answers: null);
        File.Delete(_pi.Files.PathOf("patch.yaml"));

        Assert.Equal(0, Agreeing().Undo());
        Assert.Equal(before, _pi.BootFiles());
    }

    [Fact]
    public void DoctorPointsAtSetup() => Assert.Contains("'sudo pixelbridge setup ", _pi.Doctor("gpio: 10").Said);

    [Fact]
    public void AllIsNotWellWhileTheServiceIsStopped()
    {
        const string Virtual = "gpio: 10, driver: virtual";
        _pi.Install(Services.Daemon);
        var (code, said) = _pi.Doctor(Virtual);
        Assert.Equal(1, code);
        Assert.Contains("sudo systemctl start pixelbridge", said);

        _pi.Files.Write("sys/fs/cgroup/system.slice/pixelbridge.service/cgroup.procs", "612\n");
        Assert.Contains("All is well", _pi.Doctor(Virtual).Said);
    }

    private SetupDialogue Agreeing() => new(_pi.Machine, _programs, answers: null, TextWriter.Null);

    private (int Code, string Said) SetUp(string? answers, string output = "gpio: 10")
    {
        using var said = new StringWriter { NewLine = "\n" };
        using StringReader? typed = answers is null ? null : new StringReader(answers);
        var dialogue = new SetupDialogue(_pi.Machine, _programs, typed, said);
        return (dialogue.SetUp(_pi.Patch(output), "stage", () => "abcde"), said.ToString());
    }
}
