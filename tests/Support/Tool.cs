using System.Diagnostics;

namespace PixelBridge.TestSupport;

internal static class Tool
{
    /// <summary>
    /// Runs a program to its end and returns its standard output. The test fails if the program does.
    /// </summary>
    public static string Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10))) process.Kill(entireProcessTree: true);
        process.WaitForExit();
        string said = output.Result + errors.Result;
        Assert.True(process.ExitCode == 0, $"{program} exited with {process.ExitCode}:\n{said}");
        return output.Result;
    }
}
