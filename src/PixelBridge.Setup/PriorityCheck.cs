using PixelBridge.Hardware;

namespace PixelBridge.Setup;

/// <summary>Whether a running daemon was given the real-time priority that its frame threads ask for.</summary>
internal static class PriorityCheck
{
    private const string FrameThreadName = "show";
    private const string SchedFifo = "1";

    // Fields of /proc/PID/task/TID/stat, counted from 1 as in proc(5).
    private const int FirstFieldAfterName = 3;
    private const int PolicyField = 41;

    public static void Check(Machine machine, Diagnosis diagnosis)
    {
        var daemons = machine.IsDaemon ? [$"{Environment.ProcessId}"] : StripUsers.Processes(machine.System, "run");
        foreach (string process in daemons)
        {
            string[] policies = FrameThreadPolicies(machine, process);
            if (policies.Contains(SchedFifo))
            {
                diagnosis.Ok($"PixelBridge (process {process}) sends its frames at real-time priority.");
            }
            else if (policies.Length > 0)
            {
                diagnosis.Note(
                    $"PixelBridge (process {process}) was refused real-time priority, so other programs can delay " +
                    "its frames; run it as the packaged service, which has LimitRTPRIO=40, " +
                    "or raise 'ulimit -r' to 40 before starting it.");
            }
        }
    }

    private static string[] FrameThreadPolicies(Machine machine, string process)
    {
        string folder = $"/proc/{process}/task";
        try
        {
            var stats = machine.List(folder, "*").Select(thread => machine.System.Read($"{folder}/{thread}/stat"));
            return [.. stats.OfType<string>().Select(PolicyIfFrameThread).OfType<string>()];
        }
        catch (IOException)
        {
            // The process ended while its threads were being listed.
            return [];
        }
    }

    // The name stands in parentheses, and may itself hold spaces and parentheses.
    private static string? PolicyIfFrameThread(string stat)
    {
        int open = stat.IndexOf('(');
        int close = stat.LastIndexOf(')');
        if (open < 0 || close < open || stat[(open + 1)..close] != FrameThreadName) return null;
        string[] fields = stat[(close + 1)..].Trim().Split(' ');
        return fields.ElementAtOrDefault(PolicyField - FirstFieldAfterName);
    }
}
