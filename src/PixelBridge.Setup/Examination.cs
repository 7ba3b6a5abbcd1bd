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
            if (BootSetup.Read(machine.System, diagnosis) is { } boot)
                CheckBoot(machine, boot, LaneNeeds.Of(node), diagnosis);
            var devices = new DeviceCheck(machine, diagnosis);
            foreach (LanePlan lane in lanes) devices.Check(lane);
        }
        if (board != Board.Any) PowerCheck.Check(machine, diagnosis);
        if (lanes.Length > 0) PriorityCheck.Check(machine, diagnosis);
    }

    /// <summary>The part that the boot files can mend.</summary>
    public static void CheckBoot(Machine machine, BootSetup boot, LaneNeeds[] lanes, Diagnosis diagnosis)
    {
        var pins = new PinCheck(boot, diagnosis);
        LaneNeeds[] spi = [.. lanes.Where(lane => lane.Driver == DriverKind.Spi)];
        if (spi.Length > 0) new SpiCheck(boot, pins, diagnosis).Check(spi, machine.System.SpiBufferSize);
        foreach (LaneNeeds lane in lanes.Except(spi))
        {
            if (lane.Driver == DriverKind.Dpi)
            {
                new DpiCheck(machine, boot, pins, diagnosis).Check(lane);
                new DisplayCheck(machine, boot, diagnosis).Check(lane);
            }
            else
            {
                pins.CheckPio(lane);
            }
        }
        pins.Conclude();
    }
}
