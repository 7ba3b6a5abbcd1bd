using System.Net.Sockets;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;
using PixelBridge.Hardware.Dpi;
using PixelBridge.Reloading;

namespace PixelBridge.Hosting;

/// <summary>Holds the start back while a boot splash has the display, and keeps systemd from giving up on it.</summary>
/// <param name="systemd">Null away from systemd.</param>
internal sealed class SplashWait(NodeOptions options, ILogger log, ISystemdNotifier? systemd = null)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(250);

    // Counted from each message, so the last one also covers the rest of the start.
    private static readonly ServiceState Waiting =
        new("EXTEND_TIMEOUT_USEC=90000000\nSTATUS=Waiting for the boot splash to end");

    /// <summary>
    /// The whole start is made again, so that no packet that arrived meanwhile lies in a socket to be shown late.
    /// </summary>
    /// <exception cref="OperationCanceledException">The daemon was stopped while it waited.</exception>
    public void Start(Action<CancellationToken> start, CancellationToken stopping)
    {
        while (true)
        {
            try
            {
                start(stopping);
                return;
            }
            catch (SetupException e) when (e.AwaitsSplash)
            {
                log.Warning($"{e.Message} Waiting for it to end.");
            }
            do
            {
                AskForTime();
                stopping.WaitHandle.WaitOne(LookEvery);
                stopping.ThrowIfCancellationRequested();
            }
            while (BootSplash.IsRunning(options.System));
        }
    }

    private void AskForTime()
    {
        try
        {
            systemd?.Notify(Waiting);
        }
        catch (SocketException)
        {
            // systemd is re-executing, and is asked again in a moment.
        }
    }
}
