using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text.Json;
using PixelBridge.Reloading;

namespace PixelBridge.Soak;

internal readonly record struct Usage(double Megabytes, int Threads, int Descriptors, TimeSpan Cpu);

/// <summary>
/// A <see cref="WatchedNode"/> seen from outside. It ends when its input closes, so it cannot outlive the test.
/// </summary>
internal sealed class NodeProcess : IDisposable
{
    private const int LogLines = 30;

    private readonly Process _process;
    private readonly ConcurrentQueue<string> _log = [];
    private volatile bool _tellsFaults = true;

    public NodeProcess(string patch, string name, IPAddress address)
    {
        Name = name;
        Address = address;
        State = WatchedNode.StateOf(patch, name);
        string[] arguments = ["--net", Environment.ProcessPath!, "node", patch, name];
        _process = Process.Start(new ProcessStartInfo("unshare", arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        _process.ErrorDataReceived += (_, line) => Keep(line.Data ?? "");
        _process.BeginErrorReadLine();
        Answer();
    }

    public string Name { get; }

    public IPAddress Address { get; }

    public StateFolder State { get; }

    public int Id => _process.Id;

    public string Log => string.Join('\n', _log);

    public Usage Usage
    {
        get
        {
            _process.Refresh();
            if (_process.HasExited) throw new IOException($"Node {Name} has ended.");
            int descriptors = Directory.GetFileSystemEntries($"/proc/{Id}/fd").Length;
            return new Usage(
                Megabytes: _process.WorkingSet64 / 1e6,
                Threads: _process.Threads.Count,
                Descriptors: descriptors,
                Cpu: _process.TotalProcessorTime);
        }
    }

    public void Start(int timedFrames) => Ask($"{timedFrames}");

    public NodeReport Report(bool withTimes = false)
    {
        string answer = Ask(withTimes ? WatchedNode.AskTimes : WatchedNode.AskCounts);
        return JsonSerializer.Deserialize(answer, ReportJson.Default.NodeReport)!;
    }

    public void StartGarbageMeter() => Garbage();

    /// <summary>Since <see cref="StartGarbageMeter"/>.</summary>
    public GarbageReport Garbage() =>
        JsonSerializer.Deserialize(Ask(WatchedNode.AskGarbage), ReportJson.Default.GarbageReport)!;

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private string Ask(string question)
    {
        _process.StandardInput.WriteLine(question);
        return Answer();
    }

    /// <summary>The senders have stopped, so the strips will rightly go dark.</summary>
    public void ExpectSignalLoss() => _tellsFaults = false;

    private string Answer()
    {
        Task<string?> line = _process.StandardOutput.ReadLineAsync();
        string? answer = line.Wait(TimeSpan.FromSeconds(60)) ? line.Result : null;
        return answer ?? throw new IOException($"Node {Name} does not answer.\n{Log}");
    }

    private void Keep(string line)
    {
        bool isFault = _tellsFaults && line.StartsWith("WRONG", StringComparison.Ordinal);
        if (isFault) Console.Error.WriteLine($"{Name}: {line}");
        _log.Enqueue(line);
        if (_log.Count > LogLines) _log.TryDequeue(out _);
    }
}
