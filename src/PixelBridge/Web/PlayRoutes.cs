using Microsoft.AspNetCore.Http;
using PixelBridge.Engine.Fseq;
using PixelBridge.Reports;
using PixelBridge.Shows;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>Starting and ending a show, and a recording.</summary>
internal sealed class PlayRoutes(ShowFeeder feeder, ShowRecorder recorder)
{
    private const string PlayUsage = """Send JSON such as {"name": "foyer", "loop": true}.""";
    private const string RecordUsage =
        """Send JSON such as {"name": "foyer"}; the other fields are seconds and still.""";

    public async Task Play(HttpContext http)
    {
        if (await http.ReadBody(Http.MostJsonBytes) is not { } body) return;
        if (Http.Parse(body, Json.Default.PlayRequest) is not { Name: { } name } request) throw Wrong(PlayUsage);
        feeder.Play(name, request.Loop ?? false);
        await http.Agree();
    }

    public Task StopPlaying(HttpContext http)
    {
        feeder.Stop();
        return http.Agree();
    }

    public Task ReadRecording(HttpContext http) =>
        http.Send(Status200OK, recorder.Report, Json.Default.RecordingReport);

    public async Task Record(HttpContext http)
    {
        if (await http.ReadBody(Http.MostJsonBytes) is not { } body) return;
        if (Http.Parse(body, Json.Default.RecordRequest) is not { Name: { } name } request) throw Wrong(RecordUsage);
        Task<RecordingReport> stored = recorder.Start(name, FramesOf(request));
        await Answer(http, request.Still == true ? stored : null);
    }

    public Task StopRecording(HttpContext http) => Answer(http, recorder.Stop());

    private static ShowException Wrong(string mistake) => new(ShowFault.Wrong, mistake);

    private static long FramesOf(RecordRequest request) => request switch
    {
        { Still: true, Seconds: not null } => throw Wrong("A still has no length; leave out seconds or still."),
        { Still: true } => 1,
        { Seconds: null } => FseqWriter.MostFrames,
        { Seconds: >= RecordRequest.LeastSeconds and <= RecordRequest.MostSeconds and double seconds } =>
            (long)Math.Round(seconds * FseqWriter.FramesASecond),
        _ => throw Wrong($"Give seconds from {RecordRequest.LeastSeconds} to {RecordRequest.MostSeconds}, or none."),
    };

    private static async Task Answer(HttpContext http, Task<RecordingReport>? stored)
    {
        if (stored is not null && await stored is { Problem: { } problem })
            await http.Refuse(Status507InsufficientStorage, problem);
        else
            await http.Agree();
    }
}
