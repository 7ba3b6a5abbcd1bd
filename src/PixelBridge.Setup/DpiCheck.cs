using PixelBridge.Hardware.Boot;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Setup;

/// <summary>
/// What the dpi driver needs: the display port set up for strips, the whole header, and nothing else drawing.
/// </summary>
internal sealed class DpiCheck(Machine machine, BootSetup boot, PinCheck pins, Diagnosis diagnosis)
{
    private const string Graphics = "vc4-kms-v3d";
    private const string Port = "vc4-kms-dpi-generic";

    // The driver sets its own height, so the overlay's need not follow the patch.
    private const string Height = "vactive";

    // Parameters that would put the colours on other pins.
    private static readonly string[] OtherFormats =
        ["rgb565", "rgb565-padhi", "rgb666-padhi", "bgr666", "bgr666-padhi", "bgr888", "bus-format"];

    public void Check(DpiWaveform waveform)
    {
        CheckGraphics();
        CheckPort([.. waveform.BootLines.Where(line => line != $"dtoverlay={Graphics}")]);
        int[] header = [.. Enumerable.Range(0, DpiWaveform.LastGpio + 1)];
        pins.Require("The dpi driver", header, claim => claim.Overlay?.Name == Port);
        CheckConsole();
        CheckDesktop();
    }

    // With the forms for single models, such as vc4-kms-v3d-pi4.
    private BootOverlay[] Overlays(string name) =>
        [.. boot.Config.Overlays.Where(overlay => overlay.Name.StartsWith(name, StringComparison.Ordinal))];

    private void CheckGraphics()
    {
        foreach (BootOverlay old in Overlays("vc4-fkms-v3d"))
            diagnosis.Problem($"The dpi driver cannot work with the overlay {old.Name} ({old.Line}).").Remove(old);

        BootOverlay[] found = Overlays(Graphics);
        if (found.Any(overlay => overlay.Line.IsCertain)) return;
        Remedies remedies = diagnosis.Problem($"The dpi driver needs the overlay {Graphics}.");
        foreach (BootOverlay doubtful in found) remedies.Remove(doubtful);
        remedies.Append(boot.Config, $"dtoverlay={Graphics}");
    }

    private void CheckPort(string[] lines)
    {
        IEnumerable<string> parameters = lines.SelectMany(line => line.Split('=', 2)[1].Split(','));
        string[][] wanted = [.. parameters.Where(text => text != Port).Select(text => text.Split('='))];
        BootOverlay[] found = Overlays(Port);

        if (found is [{ Line.IsCertain: true } only] &&
            wanted.All(parameter => Has(only, parameter)) && OtherFormats.All(name => only[name] is null))
        {
            diagnosis.Ok($"The display port is set up for strips ({only.Line}).");
            return;
        }

        Remedies remedies = diagnosis.Problem(found is [var first, ..]
            ? $"The display port is not set up as strips need it ({first.Line})."
            : "The dpi driver needs the display port, which is off.");
        string[] names = [.. wanted.Select(parameter => parameter[0]), .. OtherFormats];
        foreach (BootOverlay overlay in found)
        {
            remedies.Remove(overlay);
            remedies.Remove(overlay.Parameters.Where(parameter => names.Contains(parameter.Name)));
        }
        remedies.Append(boot.Config, lines);
    }

    private static bool Has(BootOverlay overlay, string[] parameter)
    {
        if (parameter[0] == Height) return true;
        if (overlay[parameter[0]] is not { Line.IsCertain: true } given) return false;
        return parameter is [_, var value] ? given.Value == value : given.IsOn;
    }

    private void CheckConsole()
    {
        string name = DpiWaveform.KernelArgument.Split('=')[0];
        bool IsOff(KernelArguments arguments) => arguments.ValueOf(name) is "0" or "n" or "N";
        if (!IsOff(boot.Arguments))
        {
            diagnosis.Problem(
                "Linux would draw its text console on the strips. " +
                "The remedy also takes it off HDMI, so set up SSH first.");
            diagnosis.Remedies.SetArgument(boot.Arguments, DpiWaveform.KernelArgument);
        }
        else if (!IsOff(boot.Running))
        {
            diagnosis.Problem("Linux may draw its text console on the strips until the next reboot.").Reboot();
        }
        else
        {
            diagnosis.Ok("The text console stays off the strips.");
        }
    }

    // With no default.target of its own, systemd starts the graphical one.
    private void CheckDesktop()
    {
        const string Units = "/etc/systemd/system";
        string? target = Path.GetFileName(new FileInfo(machine.System.PathOf($"{Units}/default.target")).LinkTarget);
        if (machine.List(Units, "display-manager.service") is [] || target is not (null or "graphical.target")) return;
        Remedies remedies = diagnosis.Problem("A desktop starts at boot, and would hold the display port.");
        remedies.Run("sudo systemctl set-default multi-user.target");
        remedies.Reboot();
    }
}
