using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Mapping;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

public class LayoutKeyTests
{
    private const string Start = "gpio: 10, chip: sk6812, address: 1/1";
    private const string Left = "matrix: 2x2, picture: 4x2";
    private const string Right = $"{Left}, picture_at: [3, 1]";

    [Theory]
    [InlineData("matrix: 16x8", "matrix: 16", "write columns by rows")]
    [InlineData("matrix: 16x8", "matrix: 0x8", "write columns by rows")]
    [InlineData("matrix: 16x8", "matrix: 16x8x2", "write columns by rows")]
    [InlineData("matrix: 128x64", "matrix: 128x65", "at most 8192 pixels")]
    [InlineData("matrix: 4x4, pixels: 16", "matrix: 4x4, pixels: 15", "a matrix of 4x4 has 16")]
    [InlineData("matrix: 4x4, zigzag: 0", "matrix: 4x4, zigzag: 4", "'matrix_wiring' says how")]
    [InlineData("matrix: 4x4, reverse: no", "matrix: 4x4, reverse: yes", "'matrix_start' names the corner")]
    [InlineData("matrix: 4x4, rotate: 0", "matrix: 4x4, rotate: 90", "'rotate' does not go with 'matrix'")]
    [InlineData("matrix: 4x4, group: 16", "matrix: 4x4, group: 2", "use 1, or 16")]
    [InlineData($"{Left}, group: 1", $"{Left}, group: 4", "give a panel 'group: 1'")]
    [InlineData("matrix: 4x4, matrix_start: Top Left", "matrix: 4x4, matrix_start: top", "top-left, top-right")]
    [InlineData("matrix: 4x4, matrix_wiring: rows", "pixels: 16, matrix_wiring: rows", "is for a matrix")]
    [InlineData("matrix: 4x4", "pixels: 4x4", "put columns by rows under 'matrix'")]
    [InlineData("matrix: 4x1, picture: 4x4", "pixels: 4, picture: 4x4", "is for a matrix")]
    [InlineData("matrix: 4x2, picture: 4x2", "matrix: 4x2, picture: 2x4", "does not fit a picture of 2x4")]
    [InlineData("matrix: 1x1, picture: 1024x1024", "matrix: 1x1, picture: 1025x1024", "at most 1048576")]
    [InlineData(Right, "matrix: 2x2, picture_at: [3, 1]", "give the whole size")]
    [InlineData(Right, $"{Left}, picture_at: [4, 1]", "outside the picture of 4x2; give the column and then the row")]
    [InlineData(Right, $"{Left}, picture_at: [1, 3]", "up to [3, 1]")]
    [InlineData(Right, $"{Left}, picture_at: [0, 0]", "two numbers from 1")]
    [InlineData(Right, $"{Left}, picture_at: [3, 1, 1]", "two numbers from 1")]
    [InlineData(Right, $"{Left}, picture_at: 3", "column and row")]
    [InlineData(Right, $"{Left}, picture_at: 3.1", "column and row")]
    [InlineData("pixels: 24, rotate: 23", "pixels: 24, rotate: 24", "count pixels, not degrees, from 0 to 23")]
    [InlineData("pixels: 24, rotate: 2", "pixels: 24, rotate: 2, zigzag: 6", "remove one of them")]
    [InlineData("pixels: 8000, skip_after: 192", "pixels: 8000, skip_after: 193", "8193 pixels, past the limit")]
    public void WhatMakesNoSenseIsRefusedWithARemedy(string sound, string wrong, string part)
    {
        Yaml(Outputs($"{Start}, driver: virtual, {sound}")).Clean();
        Yaml(Outputs($"{Start}, driver: virtual, {wrong}")).Says("2:", "error", part);
    }

    [Theory]
    [InlineData("16x8", "[17, 2]")]
    [InlineData("16 X 8", "'17, 2'")]
    [InlineData("16×8", "17 2")]
    [InlineData("16 by 8", "'[17;2]'")]
    public void SizesAndPlacesAreReadAsPeopleTypeThem(string size, string place)
    {
        Plan plan = Yaml(Outputs($"{Start}, matrix: {size}, picture: 32x16, picture_at: {place}")).Clean();

        MatrixLayout matrix = plan.Outputs[0].Segments[0].Layout.Matrix!;
        Assert.Equal((new GridSize(16, 8), new GridPlace(16, 1)), (matrix.Size, matrix.At));
    }

    [Theory]
    [InlineData(Right, "1/7-1/24")]
    [InlineData(Left, "1/25-1/42")]
    [InlineData("matrix: 2x2, picture: 5x2, picture_at: [3, 1]", "1/31-1/51")]
    [InlineData("pixels: 1", "1/25-1/27")]
    public void APanelJoinsThePictureBeforeItAndAllElseFollowsOn(string second, string addresses)
    {
        string patch = Outputs($"gpio: 10, chip: sk6812, segments: [{{address: 1/1, {Left}}}, {{{second}}}]");

        Assert.Equal($"gpio10: 1/1-1/18, {addresses}", Yaml(patch).Clean().Addresses());
    }

    [Fact]
    public void ANodeListensOnlyToTheUniversesOfItsPanels()
    {
        Plan plan = Yaml(Outputs($"{Start}, matrix: 2x2, picture: 510x4, picture_at: [171, 2]")).Clean();

        Assert.Equal([5, 8], plan.Nodes[0].Universes);
    }

    [Fact]
    public void PanelsOfOnePictureDoNotCountAsSharingChannels()
    {
        static string Beside(string keys) => Outputs($"{Start}, {Left}", $"gpio: 4, chip: sk6812, {keys}");

        Yaml(Beside($"address: 1/1, {Right}")).Clean();
        Yaml(Beside($"address: 1/1, {Right}, effects: on").Replace(Start, $"{Start}, effects: on")).Clean();
        Yaml(Beside($"address: 1/1, {Left}, picture_at: [2, 1]")).Says("3:", "note", "this part of the picture");
        Yaml(Beside($"address: 1/7, {Right}")).Says("3:", "warning", "for another picture");
        Yaml(Beside("address: 1/22, pixels: 1")).Says("3:", "note", "1/1 to 1/24");
    }

    [Fact]
    public void ASegmentsOrderMustSuitTheChip() =>
        Yaml(Outputs("gpio: 10, chip: sk6812, segments: [{address: 1/1, pixels: 1, order: rgbw}]"))
            .Says("2:", "error", "has the colours rgb");

    [Fact]
    public void ADdpByteWithoutDdpIsAWarning() =>
        Yaml(Outputs($"{Strip}, ddp_byte: 3")).Says("2:", "warning", "add ddp to 'protocols'");

    [Fact]
    public void SharedDdpBytesAreNoted()
    {
        static string From(int first) =>
            Outputs(Strip, $"gpio: 4, chip: sk6812, address: 2/1, pixels: 1, ddp_byte: {first}");

        Yaml($"{From(12)}input: {{protocols: [ddp]}}").Clean();
        Yaml($"{From(11)}input: {{protocols: [ddp]}}").Says("3:", "note", "DDP bytes from 11", "(0 to 11)");
    }
}
