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
        ArrayBufferWriter<byte> next = new(), sent = new();
        using var stalled = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted);
        using var timer = new PeriodicTimer(Step);
        TimeSpan sentAt = TimeSpan.Zero;
        do
        {
            Write(next, node.Stage, universes);
            if (next.WrittenSpan.SequenceEqual(sent.WrittenSpan) && Clock.Now - sentAt < KeepAlive) continue;
            stalled.CancelAfter(Patience);
            await http.Response.BodyWriter.WriteAsync(next.WrittenMemory, stalled.Token);
            (next, sent, sentAt) = (sent, next, Clock.Now);
        }
        while (await timer.WaitForNextTickAsync(stalled.Token));
    }

    private static void Write(ArrayBufferWriter<byte> buffer, Stage stage, int[] universes)
    {
        buffer.ResetWrittenCount();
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
