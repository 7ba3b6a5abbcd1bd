using System.CommandLine;
using System.Net.Sockets;
using PixelBridge.Hardware;
using PixelBridge.Setup;
using PixelBridge.Setup.Root;

namespace PixelBridge.Commands;

internal static class RootHelperCommand
{
    // sd_listen_fds(3).
    private const int FirstPassedDescriptor = 3;

    public static Command Create()
    {
        var command = new Command("root-helper", "Make the changes that the web page asks of root") { Hidden = true };
        command.SetAction(async (call, stopping) =>
        {
            if (Environment.GetEnvironmentVariable("LISTEN_PID") != $"{Environment.ProcessId}")
                throw new UsageException($"Only {Services.RootSocket} starts this; see 'man pixelbridge'.");
            using var listener = new Socket(new SafeSocketHandle(FirstPassedDescriptor, ownsHandle: true));
            var helper = new RootHelper(Machine.Local, new Programs(), Uptime, call.Error());
            await RootSocket.Serve(listener, helper, stopping);
        });
        return command;
    }

    // Ending is safe, since the service then takes back an address that is being tried.
    private static TimeSpan Uptime() =>
        SystemFiles.Local.Uptime ?? throw new FailureException("/proc/uptime cannot be read; is /proc mounted?");
}
