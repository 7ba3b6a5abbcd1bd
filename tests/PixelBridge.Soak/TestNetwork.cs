using System.Diagnostics;
using System.Net;
using PixelBridge.Commands;

namespace PixelBridge.Soak;

/// <summary>
/// A switch in a network namespace of its own, with the console on it and each node in a further namespace. None
/// has a name or a way out, and all end with their processes.
/// </summary>
internal sealed class TestNetwork : IDisposable
{
    public static readonly IPAddress ConsoleAddress = IPAddress.Parse("192.0.2.1");

    private const string Outside = "PIXELBRIDGE_SOAK_OUTER_NETWORK";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("pixelbridge-soak-");
    private readonly List<NodeProcess> _nodes = [];

    public string PatchPath => Path.Combine(_folder.FullName, "patch.yaml");

    /// <summary>Starts this program again in a new namespace, and runs the test there.</summary>
    public static int Run(string[] arguments, Action<TestNetwork> test)
    {
        string current = new FileInfo("/proc/self/ns/net").LinkTarget ?? "";
        string? outer = Environment.GetEnvironmentVariable(Outside);
        if (outer is null || outer == current) return RunInNewNamespace(arguments, current);

        using var network = new TestNetwork();
        try
        {
            Shell("ip link set lo up; ip link add switch type bridge mcast_snooping 0");
            Shell($"ip addr add {ConsoleAddress}/24 dev switch; ip link set switch up");
            test(network);
        }
        catch (IOException e)
        {
            Verdicts.Judge(false, e.Message);
        }
        if (!Verdicts.AnyMissed) return ExitCode.Success;
        network._nodes.ForEach(node => Console.Error.WriteLine($"The end of {node.Name}'s log:\n{node.Log}"));
        return ExitCode.Problems;
    }

    /// <summary>The patience is only a bound: nothing is judged by how soon it comes true.</summary>
    public static void WaitUntil(string what, Func<bool> condition)
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            if (waited.Elapsed > TimeSpan.FromSeconds(30)) throw new IOException($"It never came true that {what}.");
            Thread.Sleep(10);
        }
    }

    /// <param name="timedFor">How long a run of frames the node must have room to time.</param>
    public NodeProcess StartNode(string name, TimeSpan timedFor = default)
    {
        int number = _nodes.Count + 2;
        var node = new NodeProcess(PatchPath, name, IPAddress.Parse($"192.0.2.{number}"));
        _nodes.Add(node);
        Shell($"ip link add port{number} type veth peer name eth0 netns {node.Id}");
        Shell($"ip link set port{number} master switch up");
        string inside = $"ip link set lo up; ip addr add {node.Address}/24 dev eth0; ip link set eth0 up";
        Shell($"nsenter -t {node.Id} -n sh -ec '{inside}'");

        // The second to spare covers the frame of the warm-up.
        node.Start(timedFrames: Desk.MostFramesIn(timedFor) + Desk.Fps);
        return node;
    }

    public void WritePatch(string text)
    {
        File.WriteAllText(PatchPath + ".draft", text);
        File.Move(PatchPath + ".draft", PatchPath, overwrite: true);
    }

    public void Dispose()
    {
        foreach (NodeProcess node in _nodes) node.Dispose();
        _folder.Delete(recursive: true);
    }

    private static int RunInNewNamespace(string[] arguments, string currentNamespace)
    {
        if (!Environment.IsPrivilegedProcess)
        {
            Console.Error.WriteLine("error: only root can make network namespaces; use sudo.");
            return ExitCode.WrongCall;
        }
        var start = new ProcessStartInfo("unshare", ["--net", Environment.ProcessPath!, .. arguments]);
        start.Environment[Outside] = currentNamespace;
        using Process inside = Process.Start(start)!;
        inside.WaitForExit();
        return inside.ExitCode;
    }

    private static void Shell(string script)
    {
        using var shell = Process.Start("sh", ["-ec", "PATH=$PATH:/usr/sbin:/sbin; " + script]);
        shell.WaitForExit();
        if (shell.ExitCode != 0) throw new IOException($"'{script}' failed.");
    }
}
