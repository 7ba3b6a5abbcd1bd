using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text.Json;

namespace PixelBridge.Soak;

internal readonly record struct Usage(double Megabytes, int Threads, int Descriptors, TimeSpan Cpu);

/// <summary>A <see cref="WatchedNode"/> seen from outside. It ends when its input closes, so it cannot outlive the test.</summary>
internal sealed class NodeProcess : IDisposable
{
    private const int LogLines = 30;

    private readonly Process _process;
    private readonly ConcurrentQueue<string> _log = [];

    public NodeProcess(string patch, string name, IPAddress address)
    {
        (Name, Address) = (name, address);
        _process = Process.Start(new ProcessStartInfo("unshare", ["--net", Environment.ProcessPath!, "node", patch, name])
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

    public int Id => _process.Id;

    public string Log => string.Join('\n', _log);

    public Usage Usage
    {
        get
        {
            _process.Refresh();
            if (_process.HasExited) throw new IOException($"Node {Name} has ended.");
            int descriptors = Directory.GetFileSystemEntries($"/proc/{Id}/fd").Length;
            return new Usage(_process.WorkingSet64 / 1e6, _process.Threads.Count, descriptors, _process.TotalProcessorTime);
        }
    }

    public void Start() => Ask("start");

    public NodeReport Report(bool withTimes = false) =>
        JsonSerializer.Deserialize(Ask(withTimes ? "times" : "counts"), ReportJson.Default.NodeReport)!;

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

    private string Answer()
    {
        Task<string?> line = _process.StandardOutput.ReadLineAsync();
        return (line.Wait(TimeSpan.FromSeconds(60)) ? line.Result : null) ?? throw new IOException($"Node {Name} does not answer.\n{Log}");
    }

    private void Keep(string line)
    {
        if (line.StartsWith("WRONG", StringComparison.Ordinal)) Console.Error.WriteLine($"{Name}: {line}");
        _log.Enqueue(line);
        if (_log.Count > LogLines) _log.TryDequeue(out _);
    }
}
