using System.Text;
using PixelBridge.Patching;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

public class LimitTests
{
    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    private static void Refused(PatchResult result, string limit)
    {
        Assert.Null(result.Plan);
        Assert.Contains(result.Problems, problem => problem.Message.Contains($"limit of {limit}"));
    }

    [Fact]
    public void AFileMayBeOneMegabyte()
    {
        Yaml(Outputs(Strip).PadRight(1 << 20, '#')).Clean();
        Refused(Yaml(Outputs(Strip).PadRight((1 << 20) + 1, '#')), "1 MB");
    }

    [Fact]
    public void NestingIsLimitedThroughAliasesToo()
    {
        Refused(Yaml(Repeat("[", 500_000)), "16 levels");
        string nested = string.Concat(Enumerable.Range(1, 16).Select(n => $"a{n}: &a{n} [*a{n - 1}]\n"));
        Refused(Yaml($"a0: &a0 x\n{nested}"), "16 levels");
    }

    [Fact]
    public void AliasesCountAsIfWrittenOut()
    {
        static string TenOfTheLast(int n) => $"a{n}: &a{n} [{Repeat($"*a{n - 1},", 10)}]\n";
        string laughs = string.Concat(Enumerable.Range(1, 9).Select(TenOfTheLast));
        Refused(Yaml($"a0: &a0 x\n{laughs}"), "150000 keys and values");
        Refused(Yaml($"a: &a {Repeat("x", 100_000)}\nb: [{Repeat("*a,", 11)}]"), "1 MB");
    }

    [Fact]
    public void AnOutputHas8192PixelsWithThoseSkipped()
    {
        Yaml(Outputs("gpio: 10, chip: sk6812, address: 1/1, pixels: 8192")).Clean();
        Refused(Yaml(Outputs("gpio: 10, chip: sk6812, address: 1/1, pixels: 8192, skip: 1")), "8192");
    }

    [Fact]
    public void ANodeHas64OutputsWithThoseOfEveryHost()
    {
        Yaml(Outputs(Enumerable.Repeat(Strip, 65))).Says("66:3: error", "the node is past the limit of 64 outputs");
        Yaml(Outputs([Strip, .. Enumerable.Repeat($"{Strip}, node: a", 64)]))
            .Says("66:3: error", "node 'a' is past the limit of 64");
    }

    [Fact]
    public void ANodeHas1024Universes()
    {
        const string OneEach = "gpio: 10, chip: sk6812, address: 1/1, universe_size: 3, pixels: ";
        Yaml(Outputs($"{OneEach}1024")).Loaded();
        Refused(Yaml(Outputs($"{OneEach}1025")), "1024 universes");
    }

    [Fact]
    public void APatchHas1024Nodes()
    {
        Yaml(Outputs(Enumerable.Range(0, 1024).Select(n => $"{Strip}, node: pi{n}"))).Says("3:", "note", "1022 more");
        Refused(Yaml(Outputs(Enumerable.Range(0, 1025).Select(n => $"{Strip}, node: pi{n}"))), "1024");
    }

    [Fact]
    public void SegmentsAreCountedForEachNodeThatDrivesThem()
    {
        string common = $"gpio: 4, chip: sk6812, segments: [{{address: 9/1, pixels: 1}}{Repeat(", {pixels: 1}", 200)}]";
        IEnumerable<string> own = Enumerable.Range(0, 100).Select(n => $"{Strip}, node: pi{n}");
        Refused(Yaml(Outputs([common, .. own])), "10000 segments");
    }

    [Fact]
    public void ASheetHasLimitsToo()
    {
        const string Header = "pixels,gpio,chip,address\n";
        Refused(Sheet(Header + Repeat("1\n", 400_000)), "10000 segments");
        Refused(Sheet(Header + Repeat("1,", 400_000)), "256 columns");
    }

    [Fact]
    public void AFloodOfProblemsIsCutShort()
    {
        PatchResult result = Yaml(string.Concat(Enumerable.Range(0, 50_000).Select(n => $"k{n}: 1\n")));
        Assert.Equal(201, result.Problems.Count);
        Assert.Contains("the rest are not shown", result.Problems[^1].Message);
    }

    [Theory]
    [InlineData("patch.yaml", KeyTests.EveryKey)]
    [InlineData("rig.csv", SheetTests.Plain)]
    public void DamageGivesAPlanOrAReadableError(string name, string text)
    {
        var random = new Random(5);
        byte[] marks = [.. "\n\t \"'{}[],;:#&*!|>%\\-?<0u9."u8, 0, 0x1B, 0xC3, 0xFF];
        for (int round = 0; round < 3000; round++)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            for (int edits = random.Next(1, 5); edits > 0; edits--)
                bytes[random.Next(bytes.Length)] = marks[random.Next(marks.Length)];
            PatchResult result = Load(new(name, round % 5 == 0 ? bytes[..random.Next(bytes.Length)] : bytes));
            Assert.Equal(result.Plan is null, result.Problems.Any(problem => problem.ToString().Contains(": error: ")));
            Assert.All(result.Problems, problem => Assert.Matches(@"^[^\x00-\x1f]+; [^\x00-\x1f]+\z", problem.Message));
        }
    }
}
