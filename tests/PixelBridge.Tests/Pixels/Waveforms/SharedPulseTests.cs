using PixelBridge.Hardware.Dpi;
using PixelBridge.Hardware.Pio;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Model;
using PixelBridge.Pixels.Waveforms;
using PixelBridge.Tests.Hardware.Dpi;
using PixelBridge.Tests.Hardware.Pio;
using PixelBridge.Tests.Patching;
using static PixelBridge.Tests.Hardware.Plans;

namespace PixelBridge.Tests.Pixels.Waveforms;

public class SharedPulseTests
{
    public static TheoryData<string> Mixes =>
        ["ws2812b", "ws2815", "ws2814 ws2815", "ws2811 sk6812", "ws2815 sk6812mini", "ws2813 ws2815 sk6112"];

    [Fact]
    public void Sk6812sKeepTheirPulsesResetAndPicture()
    {
        foreach (Chip[] chips in Sk6812s.Select(chip => new[] { chip }).Append(Sk6812s))
        {
            StripWiring[] strips = [.. chips.Select((chip, index) => new StripWiring(4 + index, chip, 2400))];
            PioWaveform pio = PioWaveform.Choose(strips)!;
            Assert.Equal(new PulseShape(300, 700, 1225), pio.Shape);
            Assert.Equal(chips.Max(chip => chip.ResetMicroseconds) * 1.1, pio.ResetMicroseconds, tolerance: 0.01);

            DpiWaveform dpi = DpiWaveform.Choose(strips)!;
            Assert.Equal((new PulseTicks(12, 27, 48), 485), (dpi.Pulses, dpi.Lines));
            Assert.Equal(Enumerable.Range(0, 40).Select(bit => 48 * bit), Enumerable.Range(0, 40).Select(dpi.ColumnOf));
        }
    }

    [Fact]
    public void EveryMixOfChipsKeepsTheMarginOnPioAndIsWellInsideOnDpi()
    {
        Chip[] kinds = [.. Chip.All.DistinctBy(chip => (chip.T0H, chip.T0L, chip.T1H, chip.T1L, chip.Period))];
        for (int mix = 1; mix < 1 << kinds.Length; mix++)
        {
            Chip[] chips = [.. kinds.Where((_, index) => (mix >> index & 1) != 0)];
            StripWiring[] strips = [.. chips.Select((chip, index) => new StripWiring(4 + index, chip, 12))];
            Assert.InRange(chips.Min(PioWaveform.Choose(strips)!.Shape.Clearance), 20, 500);
            Assert.InRange(chips.Min(DpiWaveform.Choose(strips)!.Clearance), 15, 500);
        }
    }

    [Theory]
    [MemberData(nameof(Mixes))]
    public void ThePictureKeepsTheMarginThatIsClaimed(string mix)
    {
        DevicePlan plan = Dpi(StripsOf(mix));
        var waveform = (DpiWaveform)plan.Waveform;
        var encoder = new DpiEncoder(waveform, plan.Strips);
        const int Stride = DpiWaveform.Width + DpiWaveform.BlankPixels;
        uint[] picture = new uint[(waveform.Lines + DpiWaveform.BlankLines) * Stride];
        Span<uint> visible = picture.AsSpan(DpiWaveform.BlankLines * Stride);
        byte[][] frame = Noise(plan);
        encoder.Prepare(visible, Stride);
        encoder.Draw(frame, visible, Stride);

        foreach (var (index, strip) in plan.Strips.Index())
        {
            var model = new StripModel(Narrowed(strip.Chip, (int)waveform.Clearance(strip.Chip)), strip.Bytes);
            foreach (uint pixel in picture) model.Hold((pixel >> index & 1) != 0, DpiWaveform.Tick);
            model.EndTransfer();
            AssertShowing([model], [frame[index]]);
        }
    }

    [Theory]
    [MemberData(nameof(Mixes))]
    public void AReloadChangesThePulsesOnPioAndBack(string mix)
    {
        using var kernel = new FakePio();
        using var driver = new PioDriver(kernel, kernel.System);
        foreach (StripWiring[] strips in ThereAndBack(mix)) kernel.Wires.Show(driver, Pio(strips), 1);
    }

    [Theory]
    [MemberData(nameof(Mixes))]
    public void AReloadChangesThePulsesOnDpiWithNoNewMode(string mix)
    {
        using var kernel = new FakeDrm();
        using var driver = new DpiDriver(kernel, kernel.System);
        foreach (StripWiring[] strips in ThereAndBack(mix)) kernel.Wires.Show(driver, Dpi(strips), 1);
        Assert.Equal((1, false), (kernel.ModeSets, kernel.Torn));
    }

    [Theory]
    [InlineData("sk6812 ws2812b", "19 ns inside what ws2812b allows")]
    [InlineData("sk6812 ws2812b ws2815", "15.4 ns inside what ws2812b allows")]
    public void ASmallerMarginIsToldWithTheDriverThatKeepsIt(string mix, string margin)
    {
        Patches.Yaml(PatchOf(mix, 5), Board.Pi4).Says("3:", "warning", margin, "'driver: pio' on a Pi 5");
        Patches.Yaml(PatchOf(mix, 5), Board.Pi5).Clean();
    }

    [Theory]
    [InlineData("ws2812b ws2811 ws2813 ws2814 ws2815")]
    [InlineData("sk6812 ws2815")]
    [InlineData("sk6812 sk6805 sk6813")]
    public void OtherMixesKeepTheMarginOnDpi(string mix) => Patches.Yaml(PatchOf(mix, 5), Board.Pi4).Clean();

    // 2,043 lines of 39 bits.
    [Fact]
    public void LongerBitsLowerTheLongestDpiStrip()
    {
        var lane = Patches.Yaml(PatchOf("ws2812b", 3319), Board.Pi3).Clean().Nodes[0].Lanes[0];
        Assert.Equal(2048, ((DpiWaveform)lane.Device.Waveform).Lines);
        Patches.Yaml(PatchOf("ws2812b", 3320), Board.Pi3).Says("2:", "dpi can send 3319");
    }

    private static StripWiring[] StripsOf(string mix) =>
        [.. mix.Split(' ').Select((chip, index) => Strip(4 + index, 30, chip))];

    private static StripWiring[][] ThereAndBack(string mix) => [[Strip(20, 40)], StripsOf(mix), [Strip(20, 40)]];

    private static string PatchOf(string mix, int pixels) => Patches.Outputs(mix.Split(' ').Select(
        (chip, index) => $"gpio: {4 + index}, chip: {chip}, address: {1 + index}/1, pixels: {pixels}"));

    private static Chip Narrowed(Chip chip, int margin)
    {
        Window Less(Window window) => new(window.Least + margin, window.Most - margin);
        return chip with
        {
            T0H = Less(chip.T0H),
            T0L = Less(chip.T0L),
            T1H = Less(chip.T1H),
            T1L = Less(chip.T1L),
            Period = Less(chip.Period),
        };
    }
}
