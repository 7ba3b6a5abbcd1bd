namespace PixelBridge.Tests.Patching.Editing;

public class AnchorEditTests
{
    private const string Wall = """
        outputs:
          - &row { gpio: 4, pixels: 9 }
          - { <<: *row, gpio: 5 }
          - { <<: *row, gpio: 6 }
        """;

    [Theory]
    [InlineData(
        "replace /outputs/1/pixels 1",
        "&row { gpio: 4, pixels: 9 }", "{ <<: *row, gpio: 5, pixels: 1 }", "{ <<: *row, gpio: 6 }")]
    [InlineData(
        "replace /outputs/0/gpio 7",
        "&row { gpio: 7, pixels: 9 }", "{ <<: *row, gpio: 5 }", "{ <<: *row, gpio: 6 }")]
    [InlineData(
        "replace /outputs/0/pixels 1",
        "&row { gpio: 4, pixels: 1 }", "{ <<: *row, gpio: 5, pixels: 9 }", "{ <<: *row, gpio: 6, pixels: 9 }")]
    [InlineData(
        "remove /outputs/1/pixels",
        "&row { gpio: 4, pixels: 9 }", "{ gpio: 5 }", "{ <<: *row, gpio: 6 }")]
    [InlineData(
        "remove /outputs/1/gpio",
        "&row { gpio: 4, pixels: 9 }", "{ pixels: 9 }", "{ <<: *row, gpio: 6 }")]
    [InlineData(
        "add /outputs/0/skip 1",
        "{ gpio: 4, pixels: 9, skip: 1 }", "&row { gpio: 5, pixels: 9 }", "{ <<: *row, gpio: 6 }")]
    [InlineData(
        "remove /outputs/0",
        "&row { gpio: 5, pixels: 9 }", "{ <<: *row, gpio: 6 }")]
    [InlineData(
        "move /outputs/0 /outputs/2",
        "&row { gpio: 5, pixels: 9 }", "{ <<: *row, gpio: 6 }", "{ gpio: 4, pixels: 9 }")]
    public void OtherUsersOfAnAnchorKeepTheirMeaning(string edits, params string[] outputs) =>
        Assert.Equal("outputs:" + string.Concat(outputs.Select(output => $"\n  - {output}")), Edits.Yaml(Wall, edits));

    [Theory]
    [InlineData("a: &n 1\nb: *n  # c\n", "replace /b 2", "a: &n 1\nb: 2  # c\n")]
    [InlineData("a: &n 1\nb: *n\n", "replace /a 2", "a: &n 2\nb: 1\n")]
    [InlineData("a: &n 1\nb: *n\n", "remove /a", "b: 1\n")]
    [InlineData("a: &n [1, 2]\nb: *n\n", "remove /b/0", "a: &n [1, 2]\nb: [2]\n")]
    [InlineData("a: &n {c: 1, d: 2}\nb: *n\n", "replace /b/d 3", "a: &n {c: 1, d: 2}\nb: {<<: *n, d: 3}\n")]
    [InlineData("a: {<<: &n {c: 1}}\nb: *n\n", "replace /a/c 2", "a: {<<: &n {c: 1}, c: 2}\nb: *n\n")]
    [InlineData("a: {<<: &n {c: 1, d: 2}}\nb: {<<: *n}", "remove /a/c", "a: {<<: &n {d: 2}}\nb: {<<: *n, c: 1}")]
    [InlineData(
        "a: &n {c: 1}\nb: &m {d: 2}\ne: {<<: [*n, *m]}", "remove /e/c", "a: &n {c: 1}\nb: &m {d: 2}\ne: {<<: [*m]}")]
    [InlineData(
        "a:\n- &n\n  b: 1\n- <<: *n  # c\n  d: 2\n- <<: *n\n", "add /a/0/e 3",
        "a:\n- b: 1\n  e: 3\n# c\n- &n\n  d: 2\n  b: 1\n- b: 1\n")]
    public void AnAliasIsOverriddenWhereItIsUsed(string text, string edits, string expected) =>
        Assert.Equal(expected, Edits.Yaml(text, edits));
}
