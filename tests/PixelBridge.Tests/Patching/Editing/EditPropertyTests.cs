using System.Text;
using System.Text.Json.Nodes;
using PixelBridge.Patching;
using PixelBridge.Patching.Editing;

namespace PixelBridge.Tests.Patching.Editing;

public class EditPropertyTests
{
    private const int Seeds = 200;

    [Theory]
    [InlineData("patch.yaml")]
    [InlineData("rig.csv")]
    public void RandomEditsMeanWhatTheyShouldAndKeepEveryComment(string name)
    {
        string? failure =
            Enumerable.Range(0, Seeds).Select(seed => Failure(name, seed)).OfType<string>().FirstOrDefault();
        Assert.True(failure is null, failure);
    }

    private static string? Failure(string name, int seed)
    {
        var random = new Random(seed);
        bool isSheet = name == "rig.csv";
        var patch = new RandomPatch(random, isSheet);
        string text = isSheet ? new RandomSheet(patch, random).Write() : new RandomYaml(patch).Write();
        string newLine = patch.Pick("\n", "\r\n");
        Encoding encoding = patch.Pick(Encoding.UTF8, Encoding.Unicode);
        byte[] mark = patch.Pick([], encoding.GetPreamble());
        var file = new PatchFile(name, [.. mark, .. encoding.GetBytes(text.Replace("\n", newLine))]);

        string story = $"Seed {seed}:\n{text}\n";
        if (!JsonNode.DeepEquals(patch.Root, PatchTree.Read(file, null)?.Root)) return $"{story}is misread";
        for (int request = 0; request < 2; request++)
        {
            PatchEdit[] edits = [.. Enumerable.Range(0, patch.Pick(1, 2, 6)).SelectMany(_ => patch.Edit())];
            story += string.Concat(edits.Select(edit => $"{edit}\n"));
            bool showsLineEnd = encoding.GetString(file.Content).Contains('\n');
            try
            {
                file = PatchEditor.Apply(file, null, edits).Patch;
            }
            catch (EditException e)
            {
                return $"{story}is refused: {e.Message}";
            }

            string saved = encoding.GetString(file.Content);
            story += $"gives\n{saved}\n";
            if (!JsonNode.DeepEquals(patch.Root, PatchTree.Read(file, null)?.Root)) return $"{story}is another patch";
            if (!file.Content.AsSpan().StartsWith(mark)) return $"{story}has lost its byte-order mark";
            if (showsLineEnd && saved.ReplaceLineEndings(newLine) != saved) return $"{story}has other line ends";
            foreach (var (comment, survives) in patch.Comments)
            {
                int count = saved.AsSpan().Count(comment);
                if (count > 1 || (survives && count == 0)) return $"{story}has {count} of {comment}";
            }
        }
        return null;
    }
}
