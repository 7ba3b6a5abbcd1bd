using System.Buffers;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Loop;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>The strips' bytes as server-sent events. Each client reads the newest snapshot at its own pace.</summary>
internal sealed class PixelEvents(ShowObserver observer)
{
    public const int MostClients = 8;
    public const int MostUniverses = 32;

    private static readonly string TooMany = $"{MostClients} live views are open already; close one.";
    private static readonly TimeSpan Step = TimeSpan.FromSeconds(1 / 15.0);
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private int _clients;

    public async Task Stream(HttpContext http)
    {
        string[] words = http.Request.Query["universes"].ToString().Split(',', StringSplitOptions.RemoveEmptyEntries);
        if (words.Length > MostUniverses || !words.All(word => int.TryParse(word, out _)))
        {
            string why = $"'universes' takes up to {MostUniverses} numbers, with commas between.";
            await http.Refuse(Status400BadRequest, why);
            return;
        }

        try
        {
            if (Interlocked.Increment(ref _clients) <= MostClients)
                await Feed(http, [.. words.Select(int.Parse).Distinct()]);
            else
                await http.Refuse(Status503ServiceUnavailable, TooMany);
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
        using var events = new EventWriter(http.Response.BodyWriter, universes);
        Func<ShowSnapshot, bool> writeNews = events.WriteNews;

        // The first event is of now. Later ones may share a snapshot with other clients.
        TimeSpan mayBeOlderBy = TimeSpan.Zero;
        do
        {
            bool hasWritten = observer.Read(writeNews, withLevels: true, mayBeOlderBy);
            mayBeOlderBy = Step / 2;
            if (!hasWritten) continue;
            stalled.CancelAfter(Patience);
            await http.Response.BodyWriter.FlushAsync(stalled.Token);
        }
        while (await timer.WaitForNextTickAsync(stalled.Token));
    }

    private sealed class EventWriter(IBufferWriter<byte> buffer, int[] universes) : IDisposable
    {
        private readonly Utf8JsonWriter _json = new(buffer);
        private int? _fingerprint;
        private TimeSpan _writtenAt;

        /// <summary>False if nothing has changed, and no keep-alive is due.</summary>
        public bool WriteNews(ShowSnapshot show)
        {
            int fingerprint = FingerprintOf(show);
            if (fingerprint == _fingerprint && show.TakenAt - _writtenAt < KeepAlive) return false;
            _fingerprint = fingerprint;
            _writtenAt = show.TakenAt;

            buffer.Write("data: "u8);
            _json.Reset();
            _json.WriteStartObject();
            _json.WriteStartObject("outputs");
            foreach (StripSnapshot strip in show.Strips) _json.WriteBase64String(strip.Plan.Name, strip.Wire);
            _json.WriteEndObject();
            _json.WriteStartObject("universes");
            foreach (int number in universes)
            {
                if (show.LevelsOf(number) is { IsEmpty: false } levels) _json.WriteBase64String($"{number}", levels);
            }
            _json.WriteEndObject();
            _json.WriteEndObject();
            _json.Flush();
            buffer.Write("\n\n"u8);
            return true;
        }

        public void Dispose() => _json.Dispose();

        // In place of a copy of the last event, which can be a megabyte. What it misses goes with the keep-alive.
        private int FingerprintOf(ShowSnapshot show)
        {
            var hash = new HashCode();
            foreach (StripSnapshot strip in show.Strips) hash.AddBytes(strip.Wire);
            foreach (int number in universes) hash.AddBytes(show.LevelsOf(number));
            return hash.ToHashCode();
        }
    }
}
