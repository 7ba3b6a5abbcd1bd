using System.Text.RegularExpressions;

namespace PixelBridge.EndToEnd.Networks;

/// <summary>What goes wrong with the Pi around the program.</summary>
public sealed class MishapTests : IDisposable
{
    private const string Patch = "outputs: [{gpio: 10, chip: sk6812, address: 1/1, pixels: 1}]\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("HUP")]
    [InlineData("QUIT")]
    public void ATestPatternEndsProperlyWhenItsTerminalGoes(string signal)
    {
        using var pi = new Host();
        string patch = _folder.Write("patch.yaml", Patch);
        RunningProgram test = pi.Start(
            "env", "--default-signal", RunningProgram.PixelBridge, "test", "white", "--virtual", "--patch", patch);
        test.WaitUntilSaid("Showing white");
        test.Signal(signal);
        Assert.Equal(0, test.WaitForExit());
    }

    [Fact]
    public void AFullCardIsNamedWhereverAFileIsWrittenAndKeepsNoDraft()
    {
        using var pi = new Host();
        string card = Directory.CreateDirectory(_folder.PathOf("card")).FullName;
        string patch = _folder.Write("patch.yaml", Patch);
        pi.Run("sh", "-c", $"mount -t tmpfs -o size=16k none {card} && (head -c 20000 /dev/zero >{card}/fill; true)");

        RunningProgram export = pi.Start(RunningProgram.PixelBridge, "export", "csv", patch, "--output", card);
        Assert.Equal(2, export.WaitForExit());
        Assert.Contains("no space left on the card", export.Said);

        RunningProgram daemon = pi.Start(RunningProgram.PixelBridge, "run", patch, "--virtual", "--state", card);
        daemon.WaitUntilSaid("The web page is at");
        Assert.Equal(2, Regex.Count(daemon.Said, "cannot be kept.*no space left on the card"));
        Assert.Equal("fill\n", pi.Run("ls", "-A", card));

        var test = pi.Start(RunningProgram.PixelBridge, "test", "red", "--web", "127.0.0.1", "--state", card);
        Assert.Equal(1, test.WaitForExit());
        Assert.Contains("unless the folder is read-only or full", test.Said);
    }
}
