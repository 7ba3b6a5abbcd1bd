using System.Text.RegularExpressions;

namespace PixelBridge.EndToEnd.Networks;

public sealed class ConsolePageTests : Venue
{
    private static readonly string[] Page = File.ReadAllLines(Repository.PathOf("docs/consoles.md"));

    [Fact]
    public void EverySendExampleRunsOnTheNetworkThatItAssumes()
    {
        Pi.Connect(Booth, "eth0", "10.0.0.20", "10.0.0.10");
        string[] examples = [.. Page.Where(line => line.StartsWith("pixelbridge send ", StringComparison.Ordinal))];
        Assert.NotEmpty(examples);
        foreach (string example in examples)
        {
            string arguments = Regex.Replace(example["pixelbridge".Length..], " --seconds [0-9]+", "");
            string said = Booth.Run("sh", "-c", $"\"$0\"{arguments} --seconds 0", RunningProgram.PixelBridge);
            Assert.StartsWith("Sent 1 frame", said);
        }
    }
}
