using System.CommandLine;
using PixelBridge.Patching;
using PixelBridge.Setup;
using PixelBridge.Setup.Mending;

namespace PixelBridge.Commands;

internal static class DoctorCommand
{
    public static Command Create()
    {
        Argument<string> patch = Options.Patch();
        Option<string> node = Options.Node();
        var command = new Command("doctor", "Check this Pi against a patch, and print the lines to add or remove")
        {
            patch, node,
        };
        command.SetAction(call => Run(Machine.Local, call.GetRequiredValue(patch), call.HostOf(node), call.Output()));
        return command;
    }

    public static int Run(Machine machine, string patchPath, string host, TextWriter output)
    {
        var checkup = new Checkup(machine, patchPath, host);
        checkup.Diagnosis.Write(output);
        if (checkup.CanMend)
        {
            string patch = patchPath == Options.DefaultPatch ? "" : $" {Phrases.Printable(patchPath)}";
            output.WriteLine($"'sudo pixelbridge setup{patch}' changes the boot files for you.");
        }
        return checkup.Diagnosis.Problems == 0 ? ExitCode.Success : ExitCode.Problems;
    }
}
