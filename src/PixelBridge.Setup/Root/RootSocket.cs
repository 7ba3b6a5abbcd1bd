using System.Diagnostics;
using System.Net.Sockets;
using System.Text.Json;
using PixelBridge.Hardware;

namespace PixelBridge.Setup.Root;

/// <summary>Both ends of the socket to root's part. A connection carries one request and its answer.</summary>
internal static class RootSocket
{
    /// <summary>As in pixelbridge-root.socket, which lets only the daemon's user connect.</summary>
    public const string Path = "/run/pixelbridge-root.socket";

    private const int MostBytes = 8192;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);

    // It is soon started afresh, and so follows an upgrade or a remount, which its sandbox would not show it.
    private static readonly TimeSpan Life = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LifeAfterFailure = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan RequestTime = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan AnswerTime = TimeSpan.FromSeconds(60);

    public static bool IsOn(SystemFiles system) => File.Exists(system.PathOf(Path));

    /// <summary>Null if root's part is off or does not answer.</summary>
    public static async Task<RootAnswer?> Ask(SystemFiles system, RootRequest request)
    {
        try
        {
            using var patience = new CancellationTokenSource(AnswerTime);
            using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
            await socket.ConnectAsync(new UnixDomainSocketEndPoint(system.PathOf(Path)), patience.Token);
            await using var stream = new NetworkStream(socket);
            await JsonSerializer.SerializeAsync(stream, request, RootJson.Default.RootRequest, patience.Token);
            socket.Shutdown(SocketShutdown.Send);
            return await JsonSerializer.DeserializeAsync(stream, RootJson.Default.RootAnswer, patience.Token);
        }
        catch (Exception e) when (e is SocketException or IOException or JsonException or OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>Answers one request at a time, for half a minute or as long as the helper is busy.</summary>
    public static async Task Serve(Socket listener, RootHelper helper, CancellationToken stopping)
    {
        var age = Stopwatch.StartNew();
        bool IsYoung() => age.Elapsed < (helper.HasFailedToMend ? LifeAfterFailure : Life);
        while (!stopping.IsCancellationRequested && (helper.IsBusy || IsYoung()))
        {
            helper.Advance();
            if (listener.Poll(Tick, SelectMode.SelectRead)) await AnswerOne(listener, helper);
        }
    }

    private static async Task AnswerOne(Socket listener, RootHelper helper)
    {
        try
        {
            await using var stream = new NetworkStream(listener.Accept(), ownsSocket: true);
            using var patience = new CancellationTokenSource(RequestTime);
            byte[] request = new byte[MostBytes];
            int length = await stream.ReadAtLeastAsync(request, MostBytes, throwOnEndOfStream: false, patience.Token);
            RootAnswer answer = helper.Answer(request.AsSpan(0, length));
            JsonSerializer.Serialize(stream, answer, RootJson.Default.RootAnswer);
        }
        catch (Exception e) when (e is SocketException or IOException or OperationCanceledException)
        {
            // A caller that stalls or hangs up must not keep an address from being taken back.
        }
    }
}
