using PixelBridge.Hardware.Boot;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Setup;

/// <summary>Holds a machine against what one node of a patch needs.</summary>
internal static class Examination
{
    public static void Run(Machine machine, NodePlan node, Diagnosis diagnosis)
    {
        Board board = machine.System.Board;
        LanePlan[] lanes = [.. node.Lanes.Where(lane => lane.Device.Driver != DriverKind.Virtual)];
        if (lanes.Length == 0)
        {
            diagnosis.Ok("Every output is virtual, so no device is needed.");
        }
        else if (board == Board.Any)
        {
            diagnosis.Problem(
                "This is not a Raspberry Pi 3, 4, 5 or Zero 2 W; run doctor on the Pi, or try the patch here with 'run --virtual'.");
        }
        else
        {
            CheckBoot(machine, board, lanes, diagnosis);
            var devices = new DeviceCheck(machine, diagnosis);
            foreach (LanePlan lane in lanes) devices.Check(lane);
        }
        if (board != Board.Any) CheckPower(machine, diagnosis);
    }

    private static void CheckBoot(Machine machine, Board board, LanePlan[] lanes, Diagnosis diagnosis)
    {
        var config = new BootConfig(machine.System);
        foreach (string reason in config.Unreadable) diagnosis.Problem(reason);
        if (config.Unreadable.Count > 0) return;

        KernelArguments arguments;
        try
        {
            arguments = KernelArguments.Read(machine.System, config.KernelArgumentsPath);
        }
        catch (IOException e)
        {
            diagnosis.Problem(e.Message);
            return;
        }

        var boot = new BootSetup(board, config, arguments, KernelArguments.Running(machine.System), PinClaims.Of(config, board));
        var pins = new PinCheck(boot, diagnosis);
        LanePlan[] spi = [.. lanes.Where(lane => lane.Device.Driver == DriverKind.Spi)];
        if (spi.Length > 0) new SpiCheck(boot, pins, diagnosis).Check(spi, machine.System.SpiBufferSize);
        foreach (LanePlan lane in lanes.Except(spi))
        {
            if (lane.Device.Waveform is DpiWaveform waveform) new DpiCheck(machine, boot, pins, diagnosis).Check(waveform);
            else pins.CheckPio(lane);
        }
        pins.Conclude();
    }

    // The kernel asks the firmware every two seconds whether the supply has sagged since it last asked.
    private static void CheckPower(Machine machine, Diagnosis diagnosis)
    {
        const string Sensors = "/sys/class/hwmon";
        string? alarm = machine.List(Sensors, "hwmon*")
            .Where(sensor => machine.System.Read($"{Sensors}/{sensor}/name")?.Trim() == "rpi_volt")
            .Select(sensor => machine.System.Read($"{Sensors}/{sensor}/in0_lcrit_alarm")?.Trim())
            .FirstOrDefault();
        if (alarm is null) diagnosis.Note("This kernel does not report under-voltage; 'vcgencmd get_throttled' should say 0x0.");
        else if (alarm == "0") diagnosis.Ok("The Pi has no under-voltage at the moment.");
        else diagnosis.Problem("The Pi has under-voltage, which slows its clocks; give it a supply of its own and a short, thick lead.");
    }
}

/// <summary>What the next boot will do, and the arguments that the running kernel was given.</summary>
internal sealed record BootSetup(
    Board Board, BootConfig Config, KernelArguments Arguments, KernelArguments Running, IReadOnlyList<PinClaim> Claims);
