using System.Collections.Concurrent;
using System.Net.Http.Headers;
using System.Net.Sockets;

namespace PixelBridge.Soak;

/// <summary>Runs jobs against one node's web server until it is stopped, and keeps their failures.</summary>
internal sealed class WebClients(NodeProcess node) : IDisposable
{
    public const int Port = 8080;

    private readonly CancellationTokenSource _stopping = new();
    private readonly ConcurrentQueue<string> _failures = [];
    private readonly List<Task> _jobs = [];

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri($"http://{node.Address}:{Port}/"),
        Timeout = TimeSpan.FromSeconds(20),
    };

    public CancellationToken Stopping => _stopping.Token;

    /// <summary>Runs the job now and then once in each interval, never twice at a time.</summary>
    public void Repeat(TimeSpan interval, Func<Task> job) => _jobs.Add(Task.Run(() => Loop(interval, job)));

    /// <summary>Reads the whole answer and keeps none of it, since a collection here would stop the console.</summary>
    public async Task Fetch(string path)
    {
        using HttpResponseMessage answer = await Http.GetAsync(path, HttpCompletionOption.ResponseHeadersRead);
        answer.EnsureSuccessStatusCode();
        await answer.Content.CopyToAsync(Stream.Null, Stopping);
    }

    /// <summary>A request with the node's key, which must succeed.</summary>
    public async Task Change(HttpMethod method, string path, HttpContent? body = null, EntityTagHeaderValue? tag = null)
    {
        using var request = new HttpRequestMessage(method, path) { Content = body };
        request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", node.State.ReadKey());
        if (tag is not null) request.Headers.IfMatch.Add(tag);
        using HttpResponseMessage answer = await Http.SendAsync(request);
        if (!answer.IsSuccessStatusCode)
            throw new IOException($"{method} {path} was refused: {await answer.Content.ReadAsStringAsync()}");
    }

    /// <summary>Starts no more jobs. Those under way are left to end.</summary>
    public void Stop() => _stopping.Cancel();

    public void WaitUntilStopped() => Task.WhenAll(_jobs).GetAwaiter().GetResult();

    public void JudgeFailures() => Verdicts.JudgeNone(_failures, "web requests failed");

    public void Dispose()
    {
        Stop();
        Http.Dispose();
        _stopping.Dispose();
    }

    private static bool IsFailedRequest(Exception e) =>
        e is HttpRequestException or TaskCanceledException or SocketException or IOException;

    private static bool IsTimeOut(Exception e) => e.InnerException is TimeoutException;

    private async Task Loop(TimeSpan interval, Func<Task> job)
    {
        using var timer = new PeriodicTimer(interval);
        using CancellationTokenRegistration ending = Stopping.Register(timer.Dispose);
        do
        {
            try
            {
                await job();
            }
            catch (OperationCanceledException e) when (Stopping.IsCancellationRequested && !IsTimeOut(e))
            {
                return;
            }
            catch (Exception e) when (IsFailedRequest(e))
            {
                _failures.Enqueue(e.Message);
            }
        }
        while (await timer.WaitForNextTickAsync());
    }
}
