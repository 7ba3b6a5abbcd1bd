namespace PixelBridge.Tests.Web;

/// <summary>Lighting more pixels than the patch has, to find where a strip ends.</summary>
public sealed class LengthTests : NodeTest
{
    [Fact]
    public async Task PixelsPastThePatchLightOnlyForTheTestAndNothingIsStored()
    {
        string patch = Patch("pixels: 1, skip: 1");
        await Start(patch);
        Daemon.WaitUntilShowing("000000010203");
        Daemon.ForgetFrames();
        await Try(4);
        Daemon.WaitUntilShowing("200000200000200000200000");
        await Try(3);
        Daemon.WaitUntilShowing("200000200000200000000000");

        await Api.Send("DELETE", "/api/v1/test");
        Daemon.WaitUntilShowing("000000010203");
        Assert.DoesNotContain(Daemon.Frames(), frame => frame.AsSpan(6).ContainsAnyExcept<byte>(0, 0x20));
        Assert.Equal(patch, Stored());
        Assert.Single((await Api.Get("history")).AsArray());
    }

    [Fact]
    public async Task ASaveDuringTheTestIsNotTakenBackWhenItEnds()
    {
        await Start(Patch("pixels: 1"));
        await Try(5);
        await Put("patch", Patch("pixels: 2"));
        Daemon.Part<PixelBridge.Reloading.LengthTrial>().EndIfOver(TimeSpan.MaxValue);
        Assert.Equal(2, Daemon.Read(show => show.NodePlan.Outputs[0].Map.Pixels));
    }

    [Fact]
    public async Task MoreThanTheDriverCanSendIsRefused()
    {
        await Start(Patch("pixels: 1, driver: dpi"));
        Assert.Contains("dpi can send", (await Try(8192)).Error);
        Assert.Equal(400, (await Try(8193)).Status);
    }

    private Task<Answer> Try(int pixels) =>
        Api.Send("POST", "/api/v1/test", $$"""{"pattern": "length", "number": {{pixels}}}""");
}
