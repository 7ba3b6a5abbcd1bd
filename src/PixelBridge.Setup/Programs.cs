using System.ComponentModel;
using System.Diagnostics;

namespace PixelBridge.Setup;

/// <summary>Runs the system's own programs, with no shell.</summary>
internal class Programs
{
    // Never the current folder, which Process would try first, and which the daemon may be able to write to.
    private static readonly string[] Folders = ["/usr/sbin", "/usr/bin", "/sbin", "/bin"];
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <summary>Returns what it printed.</summary>
    /// <param name="input">A line for it to read.</param>
    /// <exception cref="ChangeException">It is missing, failed or hung.</exception>
    public virtual string Run(string[] call, string? input = null)
    {
        string path = Folders.Select(folder => $"{folder}/{call[0]}").FirstOrDefault(File.Exists)
            ?? throw new ChangeException($"{call[0]} is not installed.");
        var start = new ProcessStartInfo(path, call[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["LC_ALL"] = "C" },
        };
        try
        {
            using Process process = Process.Start(start)!;
            return Finish(process, call[0], input);
        }
        catch (Exception e) when (e is Win32Exception or IOException)
        {
            throw new ChangeException($"{call[0]} could not be run: {e.Message}");
        }
    }

    private static string Finish(Process process, string name, string? input)
    {
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        if (input is not null) process.StandardInput.WriteLine(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(Patience))
        {
            process.Kill();
            throw new ChangeException($"{name} did not finish within {Patience.TotalSeconds} seconds.");
        }
        if (process.ExitCode == 0) return output.Result;
        throw new ChangeException($"{name} failed: {error.Result.Trim().TrimEnd('.')}.");
    }
}
