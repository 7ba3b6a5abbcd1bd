using System.CommandLine;
using PixelBridge.Setup;

namespace PixelBridge.Commands;

internal static class SetupCommand
{
    public static Command Create()
    {
        Argument<string> patch = Options.Patch();
        var yes = Options.Switch("--yes", "Agree to every change, but do not reboot");
        var undo = Options.Switch("--undo", "Take setup's own lines out of the boot files");
        var node = Options.Node();
        var command = new Command("setup", "Set this Pi up for a patch, asking before each change")
        {
            patch, yes, undo, node,
        };
        command.SetAction(call =>
        {
            TextReader? answers = call.GetValue(yes) ? null : Console.In;
            var dialogue = new SetupDialogue(Machine.Local, new Programs(), answers, call.Output());
            if (call.GetValue(undo)) return dialogue.Undo();
            return dialogue.SetUp(call.GetRequiredValue(patch), call.HostOf(node), () => DaemonClient.ReadKey(null));
        });
        return command;
    }
}
