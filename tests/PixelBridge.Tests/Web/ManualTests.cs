using System.Net;
using System.Text.RegularExpressions;

namespace PixelBridge.Tests.Web;

public sealed partial class ManualTests : NodeTest
{
    private static readonly string[] Pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md");

    [Fact]
    public async Task TheNodeServesEveryPageAndEachLinkLeadsSomewhere()
    {
        await Start(Patch("pixels: 1"));
        var bodies = new Dictionary<string, string>();
        var links = new Queue<Uri>([new Uri(Daemon.Address!, "/manual/README.md#manual")]);
        while (links.TryDequeue(out Uri? link))
        {
            if (!bodies.TryGetValue(link.AbsolutePath, out string? body))
            {
                using HttpResponseMessage response = await Api.Http.GetAsync(link, Cancel);
                Assert.True(response.StatusCode == HttpStatusCode.OK, $"{link} is missing.");
                body = await response.Content.ReadAsStringAsync(Cancel);
                bodies[link.AbsolutePath] = body;
                IEnumerable<Uri> found = Link().Matches(body).Select(match => new Uri(link, match.Groups[1].Value));
                foreach (Uri next in found.Where(next => next.Authority == link.Authority)) links.Enqueue(next);
            }
            Assert.True(link.Fragment == "" || body.Contains($"id=\"{link.Fragment[1..]}\""), $"{link} has no place.");
        }

        Assert.All(Pages, page => Assert.Contains($"/manual/docs/{Path.GetFileName(page)}", bodies.Keys));
        Assert.Contains("<td><code>pixels</code></td>", bodies["/manual/docs/patch.md"]);
    }

    [Fact]
    public void ItStaysShort()
    {
        int lines = Pages.Append(Repository.PathOf("README.md")).Sum(page => File.ReadAllLines(page).Length);
        Assert.InRange(lines, 1, 1400);
    }

    [GeneratedRegex("(?:href|src)=\"([^\"]+)\"")]
    private static partial Regex Link();
}
