using System.Collections.Concurrent;
using System.Diagnostics;

namespace PixelBridge.EndToEnd;

/// <summary>
/// A program that runs in the background until it is disposed. Both its outputs are kept, line by line.
/// </summary>
internal sealed class RunningProgram : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = [];

    public RunningProgram(params string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // The tests' build is compiled as it runs, and lives for seconds: compiling it again only costs time.
            Environment = { ["DOTNET_TC_CallCounting"] = "0" },
        };
        _process = Process.Start(start)!;
        _process.OutputDataReceived += Keep;
        _process.ErrorDataReceived += Keep;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>The program as the tests' own build made it.</summary>
    public static string PixelBridge { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "pixelbridge.exe" : "pixelbridge");

    public int Id => _process.Id;

    public TextWriter Input => _process.StandardInput;

    public string Said => string.Join('\n', _lines);

    public void WaitUntilSaid(string text) =>
        Eventually.True(() => Said.Contains(text, StringComparison.Ordinal), () => $"No '{text}' in:\n{Said}");

    /// <param name="name">TERM, HUP and so on.</param>
    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {Id}"]);
        kill.WaitForExit();
    }

    public int WaitForExit()
    {
        Assert.True(_process.WaitForExit(Eventually.Patience), $"It did not end. It said:\n{Said}");
        _process.WaitForExit();
        return _process.ExitCode;
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is not null) _lines.Enqueue(line.Data);
    }
}
