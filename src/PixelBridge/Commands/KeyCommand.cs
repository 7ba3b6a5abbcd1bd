using System.CommandLine;

namespace PixelBridge.Commands;

internal static class KeyCommand
{
    public static Command Create()
    {
        var state = Options.State();
        var command = new Command("key", "Print the key that the web page and the API need for changes") { state };
        command.SetAction(call => call.Output().WriteLine(DaemonClient.ReadKey(call.GetValue(state))));
        return command;
    }
}
