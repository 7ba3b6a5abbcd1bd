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
                "This is not a Raspberry Pi 3, 4, 5 or Zero 2 W; " +
                "run doctor on the Pi, or try the patch here with 'run --virtual'.");
        }
        else
        {
            CheckBoot(machine, board, lanes, diagnosis);
            var devices = new DeviceCheck(machine, diagnosis);
            foreach (LanePlan lane in lanes) devices.Check(lane);
        }
        if (board != Board.Any) PowerCheck.Check(machine, diagnosis);
        if (lanes.Length > 0) PriorityCheck.Check(machine, diagnosis);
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

        var boot = new BootSetup(
            Board: board,
            Config: config,
            Arguments: arguments,
            Running: KernelArguments.Running(machine.System),
            Claims: PinClaims.Of(config, board),
            RunningPins: new RunningPins(machine.System, config));
        var pins = new PinCheck(boot, diagnosis);
        LanePlan[] spi = [.. lanes.Where(lane => lane.Device.Driver == DriverKind.Spi)];
        if (spi.Length > 0) new SpiCheck(boot, pins, diagnosis).Check(spi, machine.System.SpiBufferSize);
        foreach (LanePlan lane in lanes.Except(spi))
        {
            if (lane.Device.Driver == DriverKind.Dpi)
            {
                new DpiCheck(machine, boot, pins, diagnosis).Check(lane.Device);
                new DisplayCheck(machine, boot, diagnosis).Check(lane.Device);
            }
            else
            {
                pins.CheckPio(lane);
            }
        }
        pins.Conclude();
    }
}
