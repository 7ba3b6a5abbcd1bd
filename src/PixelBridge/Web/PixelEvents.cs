using System.Buffers;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using PixelBridge.Running;
using PixelBridge.Show;

namespace PixelBridge.Web;

/// <summary>
/// The strips' bytes as server-sent events. Each client reads the newest frame at its own pace, so the show never knows it is there.
/// </summary>
internal sealed class PixelEvents(Node node)
{
    public const int MostClients = 8, MostUniverses = 32;

    private static readonly TimeSpan Step = TimeSpan.FromSeconds(1 / 15.0), KeepAlive = TimeSpan.FromSeconds(1), Patience =
        TimeSpan.FromSeconds(10);

    private int _clients;

    public async Task Stream(HttpContext http)
    {
        string[] words = http.Request.Query["universes"].ToString().Split(',', StringSplitOptions.RemoveEmptyEntries);
        if (words.Length > MostUniverses || !words.All(word => int.TryParse(word, out _)))
        {
            await Api.Refuse(
                http, StatusCodes.Status400BadRequest, $"'universes' takes up to {MostUniverses} numbers, with commas between.");
            return;
        }

        try
        {
            if (Interlocked.Increment(ref _clients) <= MostClients) await Feed(http, [.. words.Select(int.Parse).Distinct()]);
            else await Api.Refuse(http, StatusCodes.Status503ServiceUnavailable, $"{MostClients} live views are open already; close one.");
        }
        catch (OperationCanceledException)
        {
            // The client has gone, or has stopped reading.
            http.Abort();
        }
        finally
        {
            Interlocked.Decrement(ref _clients);
        }
    }

    private async Task Feed(HttpContext http, int[] universes)
    {
        http.Response.ContentType = "text/event-stream";
        await http.Response.StartAsync(http.RequestAborted);
        using var stalled = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted);
        using var timer = new PeriodicTimer(Step);
        (int Fingerprint, TimeSpan At)? sent = null;
        do
        {
            Stage stage = node.Stage;
            int fingerprint = FingerprintOf(stage, universes);
            if (fingerprint == sent?.Fingerprint && Clock.Now - sent.Value.At < KeepAlive) continue;
            Write(http.Response.BodyWriter, stage, universes);
            stalled.CancelAfter(Patience);
            await http.Response.BodyWriter.FlushAsync(stalled.Token);
            sent = (fingerprint, Clock.Now);
        }
        while (await timer.WaitForNextTickAsync(stalled.Token));
    }

    // In place of a copy of the last event, which can be a megabyte. A change that it misses goes out with the keep-alive.
    private static int FingerprintOf(Stage stage, int[] universes)
    {
        var hash = new HashCode();
        foreach (Strip strip in stage.Strips) hash.AddBytes(strip.Wire);
        foreach (int number in universes) hash.AddBytes(stage.Table.Find(number) is { } universe ? universe.Levels : []);
        return hash.ToHashCode();
    }

    private static void Write(IBufferWriter<byte> buffer, Stage stage, int[] universes)
    {
        buffer.Write("data: "u8);
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteStartObject("outputs");
            foreach (Strip strip in stage.Strips) json.WriteBase64String(strip.Plan.Name, strip.Wire);
            json.WriteEndObject();
            json.WriteStartObject("universes");
            foreach (int number in universes)
            {
                if (stage.Table.Find(number) is { } universe) json.WriteBase64String($"{number}", universe.Levels);
            }
            json.WriteEndObject();
            json.WriteEndObject();
        }
        buffer.Write("\n\n"u8);
    }
}
