using PixelBridge.Hardware;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Tests.Loop;

/// <summary>Notes the scheduling policy of the thread that sends, which is field 41 in proc_pid_stat(5).</summary>
internal sealed class PolicyNoter(IDictionary<string, string> policies, DriverKind kind) : IStripDriver
{
    public void Send(byte[][] strips)
    {
        string[] afterName = File.ReadAllText("/proc/thread-self/stat").Split(") ")[^1].Split(' ');
        policies[$"{kind}"] = afterName[41 - 3] == "1" ? "real time" : "ordinary";
    }

    public void Configure(DevicePlan plan) => Assert.Equal(kind, plan.Driver);

    public void Dispose() => policies.Remove($"{kind}");
}
