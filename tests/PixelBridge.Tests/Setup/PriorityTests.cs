namespace PixelBridge.Tests.Setup;

public sealed class PriorityTests : IDisposable
{
    private const string RealOutput = "gpio: 17";
    private const int Ordinary = 0;
    private const int Fifo = 1;
    private const int RoundRobin = 2;

    private readonly MadeUpPi _pi = new("pi5");

    public PriorityTests() => _pi.Cure(RealOutput);

    public void Dispose() => _pi.Dispose();

    [Fact]
    public void OneFrameThreadWithRealTimePriorityIsEnough()
    {
        Start("/usr/bin/pixelbridge run", ("pixelbridge", Ordinary), ("show", Ordinary), ("show", Fifo));
        var (code, said) = _pi.Doctor(RealOutput);
        Assert.Contains("ok       PixelBridge (process 812) sends its frames at real-time priority.\n", said);
        Assert.DoesNotContain("refused", said);
        Assert.Equal(0, code);
    }

    [Theory]
    [InlineData("pixelbridge", Ordinary)]
    [InlineData("show", RoundRobin)]
    [InlineData("other", Fifo)]
    [InlineData("show) S (x", Fifo)]
    [InlineData("x (show", Fifo)]
    [InlineData("show 2", Fifo)]
    public void ARefusalIsANoteWithItsRemedy(string otherThread, int itsPolicy)
    {
        Start("dotnet pixelbridge.dll run", (otherThread, itsPolicy), ("show", Ordinary));
        var (code, said) = _pi.Doctor(RealOutput);
        Assert.Contains(
            "note     PixelBridge (process 812) was refused real-time priority, so other programs can delay its " +
            "frames; run it as the packaged service, which has LimitRTPRIO=40, or raise 'ulimit -r' to 40",
            said);
        Assert.Equal(0, code);
    }

    [Fact]
    public void NothingIsSaidWhenNoDaemonRuns() => Assert.DoesNotContain("real-time", _pi.Doctor(RealOutput).Said);

    [Theory]
    [InlineData("pixelbridge run --virtual", RealOutput)]
    [InlineData("pixelbridge test chase", RealOutput)]
    [InlineData("other run", RealOutput)]
    [InlineData("pixelbridge run", "gpio: 17, driver: virtual")]
    public void NothingIsSaidUnlessADaemonDrivesRealPins(string call, string output)
    {
        Start(call, ("show", Ordinary));
        var (code, said) = _pi.Doctor(output);
        Assert.DoesNotContain("real-time", said);
        Assert.Equal(0, code);
    }

    [Theory]
    [InlineData("")]
    [InlineData("813 (show")]
    [InlineData("813 (show) S 1 812\n")]
    public void NothingIsSaidWithoutAFrameThreadThatCanBeRead(string stat)
    {
        Start("pixelbridge run", ("pixelbridge", Ordinary));
        _pi.Files.Write("proc/812/task/813/stat", stat);
        _pi.Files.Write("proc/812/task/814/comm", "show\n");
        Assert.DoesNotContain("real-time", _pi.Doctor(RealOutput).Said);
    }

    private void Start(string call, params (string Name, int Policy)[] threads)
    {
        _pi.Files.Write("proc/812/cmdline", call.Replace(' ', '\0') + '\0');
        foreach (var (index, thread) in threads.Index())
        {
            int id = 812 + index;
            int priority = thread.Policy == Ordinary ? 0 : 40;
            string[] stat =
            [
                $"{id} ({thread.Name}) S 1 812 812 0 -1 4194368 93", // fields 1 to 10
                "0 0 0 7 3 0 0 20 0 9", // 11 to 20
                "0 2417 274877906944 5120 18446744073709551615 1 1 0 0 0", // 21 to 30
                $"0 0 4096 17642 0 0 0 -1 3 {priority}", // 31 to 40
                $"{thread.Policy} 0 0 0 0 0 0 0 0 0 0 0\n", // 41 to 52
            ];
            _pi.Files.Write($"proc/812/task/{id}/stat", string.Join(' ', stat));
        }
    }
}
