using System.Text.Json.Nodes;

namespace PixelBridge.Tests.Web;

public sealed class IdentifyRouteTests : NodeTest
{
    private const string TwoSegments = """
        outputs:
          - { name: truss, gpio: 10, chip: sk6812, order: rgb, segments: [{ address: 1/1, pixels: 1 }, { pixels: 1 }] }
        """;

    [Fact]
    public async Task ASegmentFlashesStatusSaysSoAndDeleteEndsIt()
    {
        await Start(TwoSegments);
        const string Second = """{"output": "TRUSS", "segment": 2}""";
        Assert.Equal(401, (await Api.Send("POST", "/api/v1/identify", Second, authorization: "")).Status);
        Assert.Equal(200, (await Api.Send("POST", "/api/v1/identify", Second)).Status);
        Eventually.True(() => Daemon.Seen().Contains("010203404040"));

        JsonNode status = await Api.Get("status");
        ApiClient.AssertMatches("Status", status);
        const string Expected = """{"node":false,"segments":[{"output":"truss","segment":2}]}""";
        Assert.Equal(Expected, status["identify"]!.ToJsonString());
        Assert.Contains("Segment 2 of", await Hints());

        await Api.Send("DELETE", "/api/v1/identify");
        Daemon.WaitUntilShowing("010203040506");
    }

    [Fact]
    public async Task AWrongRequestIsToldWhatThereIs()
    {
        await Start(TwoSegments);
        (string Body, string Remedy)[] mistakes =
        [
            ("""{"output": "cove"}""", "use truss"),
            ("""{"output": "truss", "segment": 3}""", "from 1 to 2"),
            ("""{"segment": 1}""", "Send {}"),
            ("""{"ouptut": "truss"}""", "Send {}"),
        ];
        foreach (var (body, remedy) in mistakes)
            Assert.Contains(remedy, (await Api.Send("POST", "/api/v1/identify", body)).Error);
        Assert.Equal("""{"node":false,"segments":[]}""", (await Api.Get("status"))["identify"]!.ToJsonString());
    }
}
