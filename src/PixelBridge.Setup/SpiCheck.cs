using PixelBridge.Hardware.Boot;
using PixelBridge.Pixels.Boards;

namespace PixelBridge.Setup;

/// <summary>The boot settings that the spi driver needs: its buses, a steady core clock and room for a frame.</summary>
internal sealed class SpiCheck(BootSetup boot, PinCheck pins, Diagnosis diagnosis)
{
    public const string BufferArgument = "spidev.bufsiz";

    private const string Bus0WithOneSelect = "dtoverlay=spi0-1cs";
    private const int SecondSelectOfBus0 = 7;

    public void Check(LaneNeeds[] lanes, int bufferSize)
    {
        // An output that names a device on some other pin has an overlay of its owner's making.
        (string Output, SpiBus Bus)[] buses =
        [
            .. from lane in lanes
               let bus = boot.Board.SpiBusOn(lane.Gpios[0])
               where bus is not null
               select (lane.NameOf(bus.MosiGpio), bus),
        ];
        foreach (var (output, bus) in buses)
        {
            SpiBus[] others = [.. buses.Select(each => each.Bus).Where(other => other != bus)];
            CheckBus(output, bus, others);
        }
        if (boot.Board != Board.Pi5) CheckCoreClock();
        CheckBuffer(lanes.MaxBy(lane => lane.Bytes)!, bufferSize);
    }

    private static int[] PinsOf(SpiBus bus) => [bus.SelectGpio, bus.MisoGpio, bus.MosiGpio, bus.ClockGpio];

    private void CheckBus(string output, SpiBus bus, SpiBus[] others)
    {
        PinClaim[] own = [.. boot.Claims.Where(claim => claim.SpiBus == bus.Number)];
        PinClaim? sure = own.LastOrDefault(claim => claim.Line!.IsCertain);
        int[] othersPins = [.. others.SelectMany(PinsOf)];
        bool makesRoom = bus.Number == 0 && othersPins.Contains(SecondSelectOfBus0);
        string line = makesRoom ? Bus0WithOneSelect : bus.BootLine;
        IReadOnlyList<int> gpios = line == "dtparam=spi=on" ? [SecondSelectOfBus0, .. PinsOf(bus)] : PinsOf(bus);

        if (sure is null)
        {
            string cause = "is off";
            if (own is [.., var doubtful]) cause = $"may be off: the firmware may not take {doubtful.Line}";
            diagnosis.Problem($"Output {output} needs SPI bus {bus.Number}, which {cause}.");
            diagnosis.Remedies.Append(boot.Config, line);
        }
        else if (sure.Gpios.Intersect(othersPins).ToArray() is [var gpio, ..])
        {
            Remedies remedies = diagnosis.Problem(
                $"SPI bus {bus.Number} has a chip select on GPIO {gpio}, which another bus needs.");
            foreach (PinClaim claim in own) remedies.Remove(claim);
            remedies.Append(boot.Config, line);
        }
        else
        {
            diagnosis.Ok($"SPI bus {bus.Number} is switched on ({sure.Line}).");
            gpios = sure.Gpios;
        }
        bool IsForAStrip(PinClaim claim) => others.Append(bus).Any(used => used.Number == claim.SpiBus);
        pins.Require($"Output {output}'s SPI bus", gpios, IsForAStrip);
    }

    private void CheckCoreClock()
    {
        var clock = CoreClock.Of(boot.Config, boot.Board);
        if (clock.IsSteady && boot.Board.SpiClocks.Any(hertz => hertz / 1_000_000 == clock.Top))
        {
            diagnosis.Ok($"The core clock is held at {clock.Top} MHz.");
            return;
        }

        Remedies remedies = diagnosis.Problem(FaultOf(clock));
        remedies.Remove(clock.Settings);
        remedies.Append(boot.Config, $"core_freq={clock.Advised}", $"core_freq_min={clock.Advised}");
    }

    private static string FaultOf(CoreClock clock)
    {
        if (!clock.IsCertain) return "The core clock is set by lines that the firmware may not take.";
        if (clock.IsSteady)
            return $"The core clock is held at {clock.Top} MHz, for which the SPI pulses are not worked out.";
        return $"The core clock moves between {clock.Idle} and {clock.Top} MHz, " +
               "which stretches SPI pulses and turns strips white.";
    }

    private void CheckBuffer(LaneNeeds longest, int size)
    {
        int bytes = longest.Bytes;
        int needed = SpiBuffer.Needed(bytes);
        string frame = $"A frame of output {longest.NameOf(longest.Gpios[0])} is {bytes} bytes";

        // A size that neither command line gave comes from somewhere else, such as modprobe.d, and will come again.
        int withoutArgument = boot.Running.ValueOf(BufferArgument) is null ? size : SpiBuffer.Default;
        int next = boot.Arguments.NumberOf(BufferArgument) ?? withoutArgument;
        if (next < needed)
        {
            string state = size < needed ? $"is {size}" : $"will be {next} after a reboot";
            diagnosis.Problem($"{frame}, but {BufferArgument} {state}.")
                .SetArgument(boot.Arguments, $"{BufferArgument}={SpiBuffer.ToAskFor(bytes)}");
        }
        else if (size < needed)
        {
            diagnosis.Problem($"{frame}, but {BufferArgument} is {size} until the next reboot.").Reboot();
        }
        else
        {
            diagnosis.Ok($"{frame}, and {BufferArgument} is {size}.");
        }
    }
}
