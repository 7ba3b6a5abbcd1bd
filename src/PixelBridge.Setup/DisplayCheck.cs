using System.Text.RegularExpressions;
using PixelBridge.Hardware;
using PixelBridge.Hardware.Boot;
using PixelBridge.Hardware.Dpi;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Setup;

/// <summary>Whether anything but PixelBridge draws on the display port: the console, a splash or a desktop.</summary>
internal sealed partial class DisplayCheck(Machine machine, BootSetup boot, Diagnosis diagnosis)
{
    public void Check(LaneNeeds lane)
    {
        CheckConsole();
        CheckSplash();
        string? card = lane.Path ?? DpiPort.FindCard(machine.System);
        bool isOurs = card is not null && CheckHolder(card);
        if (!StartsDesktop()) return;
        if (isOurs)
        {
            diagnosis.Note("A desktop starts at boot, and could take the display port if it were there first.");
            return;
        }
        Remedies remedies = diagnosis.Problem("A desktop starts at boot, and would hold the display port.");
        remedies.Run("systemctl", "set-default", "multi-user.target");
        remedies.Reboot();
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

    private void CheckSplash()
    {
        string[] words = [.. boot.Arguments.Named(BootSplash.Argument)];
        if (words.Length == 0) return;
        diagnosis.Problem("The boot splash would draw on the strips, and keep PixelBridge waiting until it ends.")
            .RemoveArguments(boot.Arguments, words);
    }

    /// <summary>True if PixelBridge is the card's master.</summary>
    private bool CheckHolder(string card)
    {
        if (machine.Find(card) is null) return false;
        if (machine.IsDaemon) return IsOpenHere(card);
        string number = string.Concat(Path.GetFileName(card).SkipWhile(letter => !char.IsAsciiDigit(letter)));
        if (machine.System.Read($"/sys/kernel/debug/dri/{number}/clients") is not { } clients)
        {
            diagnosis.Note($"Who holds {card} is not known; the kernel tells only root, so run this with sudo.");
            return false;
        }
        if (Master().Match(clients) is not { Success: true } master)
        {
            diagnosis.Ok($"Nothing holds {card}.");
            return false;
        }

        string program = master.Groups["program"].Value;
        string process = master.Groups["process"].Value;
        if (program == "pixelbridge" || StripUsers.Processes(machine.System, "run", "test").Contains(process))
        {
            diagnosis.Ok($"PixelBridge (process {process}) holds {card}.");
            return true;
        }
        string remedy = program == BootSplash.Program ? "end it with 'sudo plymouth quit'" : "stop it";
        diagnosis.Problem($"{program} (process {process}) holds {card}, so PixelBridge cannot; {remedy}.");
        return false;
    }

    private bool IsOpenHere(string card)
    {
        const string Open = "/proc/self/fd";
        try
        {
            var files = machine.List(Open, "*").Select(each => new FileInfo(machine.System.PathOf($"{Open}/{each}")));
            return files.Any(file => file.LinkTarget == card);
        }
        catch (IOException)
        {
            // One was closed while they were being listed.
            return false;
        }
    }

    // With no default.target of its own, systemd starts the graphical one.
    private bool StartsDesktop()
    {
        const string Units = "/etc/systemd/system";
        string? target = Path.GetFileName(new FileInfo(machine.System.PathOf($"{Units}/default.target")).LinkTarget);
        return machine.List(Units, "display-manager.service") is not [] && target is null or "graphical.target";
    }

    // The columns are command, process, device, master and authenticated. Later ones differ between kernels.
    [GeneratedRegex(@"^ *(?<program>\S.*?) +(?<process>[0-9]+) +[0-9]+ +y +[yn] ", RegexOptions.Multiline)]
    private static partial Regex Master();
}
