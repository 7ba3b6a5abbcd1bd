namespace PixelBridge.Setup;

/// <summary>Whether the Pi's own supply holds up.</summary>
internal static class PowerCheck
{
    private const string Sensors = "/sys/class/hwmon";

    // The kernel asks the firmware every two seconds whether the supply has sagged since it last asked.
    public static void Check(Machine machine, Diagnosis diagnosis)
    {
        string? alarm = machine.List(Sensors, "hwmon*")
            .Where(sensor => machine.System.Read($"{Sensors}/{sensor}/name")?.Trim() == "rpi_volt")
            .Select(sensor => machine.System.Read($"{Sensors}/{sensor}/in0_lcrit_alarm")?.Trim())
            .FirstOrDefault();
        if (alarm is null)
        {
            diagnosis.Note("This kernel does not report under-voltage; 'vcgencmd get_throttled' should say 0x0.");
        }
        else if (alarm == "0")
        {
            diagnosis.Ok("The Pi has no under-voltage at the moment.");
        }
        else
        {
            diagnosis.Problem(
                "The Pi has under-voltage, which slows its clocks; " +
                "give it a supply of its own and a short, thick lead.");
        }
    }
}
