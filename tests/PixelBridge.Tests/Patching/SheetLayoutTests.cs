using PixelBridge.Patching;
using PixelBridge.Patching.Export;
using PixelBridge.Patching.Plans;
using PixelBridge.Tests.Patching.Editing;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

/// <summary>Matrices, panels, rings and mixed colour orders in a sheet.</summary>
public class SheetLayoutTests
{
    private const string Line = "# PixelBridge sheet 2";
    private const string Header = "GPIO,Chip,Address,Pixels,Order";

    private const string Layouts = """
        outputs:
          - gpio: 4
            chip: sk6812
            segments:
              - { address: 1/1, matrix: 4x2, picture: 8x2, picture_at: [5, 1], matrix_start: bottom-right }
              - { matrix: 4x2, picture: 8x2, matrix_wiring: columns, order: rgb }
          - gpio: 5
            chip: sk6812
            segments:
              - { address: 2/1, pixels: 6, rotate: 2, skip_after: 1, ddp_byte: 900, order: bgr }
              - { pixels: 2 }
        """;

    [Fact]
    public void ASheetSaysWhatYamlDoes()
    {
        const string Text = $"""
            {Line}
            {Header},Matrix,Matrix start,Matrix wiring,Picture,Picture at,Rotate,Skip after,DDP byte
            4,sk6812,1/1,,grb,4x2,bottom-right,,8x2,"5, 1"
            ,,,,rgb,4x2,,columns,8x2
            5,sk6812,2/1,6,bgr,,,,,,2,1,900
            ,,,2,grb
            """;

        Assert.Equal(Lit(Yaml(Layouts).Loaded()), Lit(Sheet(Text).Loaded()));
        Assert.Equal(Lit(Yaml(Layouts).Loaded()), Lit(Paperwork.Import(Text).Plan()));
    }

    [Fact]
    public void AnExportReadsBack()
    {
        Plan plan = Yaml(Layouts).Loaded();

        byte[] sheet = Exporter.Export(plan, ExportFormat.Csv, "a").Files[0].Content;

        PatchResult again = Load(new("a.csv", sheet));
        Assert.Equal(Lit(plan), Lit(again.Loaded()));
        again.Says("5:", "DDP is not received");
    }

    [Fact]
    public void AMatrixNeedsNoColumnOfPixels() => Assert.Equal(
        "gpio4: 1/1-1/24, 1/25-1/36",
        Sheet($"{Line}\nMatrix,GPIO,Chip,Address\n4x2,4,sk6812,1/1\n2x2").Clean().Addresses());

    [Fact]
    public void WithoutTheLineAStoredSheetLightsAsItDid()
    {
        PatchResult result = Sheet($"{Header},Rotate\n4,sk6812,1/1,6,,90");

        result.Says("1:6: warning", Line);
        Assert.Equal(0, result.Loaded().Outputs[0].Segments[0].Layout.Rotate);
    }

    [Fact]
    public void APlaceThatMayHaveBeenANumberIsPointedOut() =>
        Sheet($"{Line}\nGPIO;Chip;Address;Matrix;Picture;Picture at\n4;sk6812;1/1;2x2;4x20;3,1")
            .Says("3:6: warning", "dropped a last 0");

    [Fact]
    public void TheFirstOrderIsTheOutputs()
    {
        OutputPlan output =
            Sheet($"{Header}\n4,sk6812,1/1,1,\n,,,2,rgb\n,,,4,BGR\n,,,8,RGB\n,,,16,").Clean().Outputs[0];

        Assert.Equal("rgb", output.Map.Order);
        Assert.Equal([null, null, "bgr", null, null], output.Segments.Select(segment => segment.Layout.Order));
    }

    [Theory]
    [InlineData("", "", "add /outputs/0/segments/1/order \"rgb\"", "grb", "rgb")]
    [InlineData("", "", "add /outputs/0/segments/0/order \"rgb\"", "rgb", "grb")]
    [InlineData("bgr", "rgb", "remove /outputs/0/segments/1/order", "bgr", "")]
    [InlineData("bgr", "rgb", "replace /outputs/0/order \"brg\"", "brg", "rgb")]
    [InlineData("bgr", "rgb", "remove /outputs/0/order", "grb", "rgb")]
    [InlineData("bgr", "rgb", "replace /outputs/0/order \"rgb\"", "rgb", "rgb")]
    public void AnEditKeepsEveryOtherOrder(string first, string second, string edit, string newFirst, string newSecond)
    {
        static string Text(string first, string second) => $"{Header}\n4,sk6812,1/1,1,{first}\n,,2/1,2,{second}\n";

        Assert.Equal(Text(newFirst, newSecond), Edits.Sheet(Text(first, second), edit));
    }

    [Fact]
    public void AnOrderGoesWithItsRow() => Assert.Equal(
        $"{Header}\n4,sk6812,2/1,2,rgb\n,,1/1,1,bgr\n",
        Edits.Sheet(
            $"{Header}\n4,sk6812,1/1,1,bgr\n,,2/1,2,rgb\n", "move /outputs/0/segments/1 /outputs/0/segments/0"));

    [Theory]
    [InlineData("[3,1]")]
    [InlineData("\"3,1\"")]
    public void TheEditorWritesAPanelsPlaceInOneCell(string place) => Assert.Equal(
        $"{Line}\nGPIO,Chip,Address,Pixels,Matrix,Picture,Picture at\n4,sk6812,1/1,,2x2,4x2,\"3, 1\"\n",
        Edits.Sheet(
            "GPIO,Chip,Address,Pixels\n4,sk6812,1/1,4\n",
            "remove /outputs/0/segments/0/pixels | add /outputs/0/segments/0/matrix \"2x2\" | " +
            $"add /outputs/0/segments/0/picture \"4x2\" | add /outputs/0/segments/0/picture_at {place}"));

    // The same wiring, whichever of an output and its segment gives the order.
    private static string Lit(Plan plan) => string.Join('\n',
        from output in plan.Outputs
        from it in output.Segments
        let layout = it.Layout
        select $"{output.Gpio} {layout.Order ?? output.Map.Order} {layout.Pixels} {layout.Matrix} {layout.Rotate} " +
            $"{layout.SkipAfter} {it.DdpByte} {string.Concat(it.Channels.Runs)}");
}
