using PixelBridge.Hardware.Boot;
using PixelBridge.Hardware.Dpi;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Setup;

/// <summary>
/// Whether each device is there and the daemon's user may open it. Runs after the boot files have been judged.
/// </summary>
internal sealed class DeviceCheck(Machine machine, Diagnosis diagnosis)
{
    private const string Upgrade = "sudo apt update && sudo apt full-upgrade";

    private readonly Account _account = new(machine);
    private readonly bool _bootIsWrong = diagnosis.Problems > 0;

    public void Check(LanePlan lane)
    {
        var (usualGroup, subsystem) = lane.Device.Driver switch
        {
            DriverKind.Spi => ("spi", "spidev"),
            DriverKind.Pio => ("gpio", "*-pio"),
            _ => ("video", "drm"),
        };
        string? path = lane.Device.Path ?? DpiPort.FindCard(machine.System);
        if (path is null || machine.Find(path) is not { } file)
        {
            ReportMissing(lane, path);
            if (!_account.IsRoot) RequireGroup(usualGroup, path ?? "the display port");
            return;
        }

        int problems = diagnosis.Problems;
        if (!_account.NeedsNoGroupFor(file)) CheckGroup(path, file, usualGroup, subsystem);
        if (diagnosis.Problems == problems) diagnosis.Ok($"{path} is there, and user {_account.Name} may use it.");
    }

    private void ReportMissing(LanePlan lane, string? path)
    {
        string missing = path is null ? "No display card has a DPI connector" : $"{path} does not exist";
        string? usual = lane.Device.Driver switch
        {
            DriverKind.Spi => machine.System.Board.SpiBusOn(lane.Outputs[0].Gpio)?.Path,
            DriverKind.Pio => PioWaveform.Device,
            _ => null,
        };
        if (path != usual)
        {
            string output = lane.Outputs[0].Name;
            diagnosis.Problem($"{missing}; correct the device of output {output}, or leave it out to have it found.");
        }
        else if (lane.Device.Driver == DriverKind.Pio)
        {
            diagnosis.Problem($"{missing}, so the kernel or the bootloader is too old.");
            diagnosis.Remedies.Advise(Upgrade, "sudo rpi-eeprom-update -a");
            diagnosis.Remedies.Reboot();
        }
        else if (_bootIsWrong)
        {
            diagnosis.Note($"{missing} yet.");
        }
        else
        {
            diagnosis.Problem(
                $"{missing}, though the boot files ask for it. " +
                "If a reboot does not bring it, 'sudo dmesg' may say why.");
            diagnosis.Remedies.Reboot();
        }
    }

    private void CheckGroup(string path, FileOwner file, string usualGroup, string subsystem)
    {
        bool isShared = file.Group != 0 && file.Mode.HasFlag(UnixFileMode.GroupRead | UnixFileMode.GroupWrite);
        if (!isShared || _account.NameOf(file.Group) is not { } group)
        {
            RequireGroup(usualGroup, path);
            string rule = $"SUBSYSTEM==\"{subsystem}\", GROUP=\"{usualGroup}\", MODE=\"0660\"";
            diagnosis.Problem($"{path} is not open to the group {usualGroup}.")
                .Write($"/etc/udev/rules.d/99-pixelbridge-{usualGroup}.rules", rule);
            diagnosis.Remedies.Reboot();
        }
        else if (_account.IsIn(group) && _account.AwaitsLogin(file.Group))
        {
            diagnosis.Problem($"User {_account.Name} joined the group {group} after logging in; log out and in again.");
        }
        else
        {
            RequireGroup(group, path);
        }
    }

    private void RequireGroup(string group, string device)
    {
        if (_account.IsIn(group)) return;
        string then = _account.IsService ? "" : " Joining it takes effect at the next login.";
        Remedies remedies = diagnosis.Problem($"User {_account.Name} needs the group {group} for {device}.{then}");
        if (!_account.Exists(group)) remedies.Run("groupadd", "--system", group);
        remedies.Run("usermod", "-aG", group, _account.Name);
        if (_account.IsService) remedies.RestartService();
    }
}
