using System.Diagnostics;
using System.Net;
using PixelBridge.Commands;

namespace PixelBridge.Soak;

/// <summary>
/// A switch in a network namespace of its own, with the console on it and each node in a further namespace. None has a name or a way
/// out, and all end with their processes.
/// </summary>
internal sealed class Lab : IDisposable
{
    public static readonly IPAddress ConsoleAddress = IPAddress.Parse("192.0.2.1");

    private const string Outside = "PIXELBRIDGE_SOAK_OUTER_NETWORK";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("pixelbridge-soak-");
    private readonly List<NodeProcess> _nodes = [];
    private bool _missed;

    public string PatchPath => Path.Combine(_folder.FullName, "patch.yaml");

    /// <summary>Starts this program again in a new namespace, and runs the test there.</summary>
    public static int Run(string[] arguments, Action<Lab> test)
    {
        string network = new FileInfo("/proc/self/ns/net").LinkTarget ?? "";
        if (Environment.GetEnvironmentVariable(Outside) is not { } outer || outer == network)
        {
            if (!Environment.IsPrivilegedProcess)
            {
                Console.Error.WriteLine("error: only root can make network namespaces; use sudo.");
                return ExitCode.WrongCall;
            }
            var start = new ProcessStartInfo("unshare", ["--net", Environment.ProcessPath!, .. arguments]);
            start.Environment[Outside] = network;
            using Process inside = Process.Start(start)!;
            inside.WaitForExit();
            return inside.ExitCode;
        }

        using var lab = new Lab();
        try
        {
            Shell($"ip link set lo up; ip link add switch type bridge mcast_snooping 0; ip addr add {ConsoleAddress}/24 dev switch");
            Shell("ip link set switch up");
            test(lab);
        }
        catch (IOException e)
        {
            lab.Judge(false, e.Message);
        }
        if (lab._missed) lab._nodes.ForEach(node => Console.Error.WriteLine($"The end of {node.Name}'s log:\n{node.Log}"));
        return lab._missed ? ExitCode.Problems : ExitCode.Success;
    }

    /// <summary>The patience is only a bound: nothing is judged by how soon it comes true.</summary>
    public static void WaitUntil(string what, Func<bool> condition)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); Thread.Sleep(10))
        {
            if (waited.Elapsed > TimeSpan.FromSeconds(30)) throw new IOException($"It never came true that {what}.");
        }
    }

    public NodeProcess StartNode(string name)
    {
        int number = _nodes.Count + 2;
        var node = new NodeProcess(PatchPath, name, IPAddress.Parse($"192.0.2.{number}"));
        _nodes.Add(node);
        Shell($"ip link add port{number} type veth peer name eth0 netns {node.Id}; ip link set port{number} master switch up");
        Shell($"nsenter -t {node.Id} -n sh -ec 'ip link set lo up; ip addr add {node.Address}/24 dev eth0; ip link set eth0 up'");
        node.Start();
        return node;
    }

    public void WritePatch(string text)
    {
        File.WriteAllText(PatchPath + ".draft", text);
        File.Move(PatchPath + ".draft", PatchPath, overwrite: true);
    }

    public void Judge(bool met, string finding)
    {
        _missed |= !met;
        Console.WriteLine($"{(met ? "ok  " : "FAIL")} {finding}");
    }

    public static void Shell(string script)
    {
        using var shell = Process.Start("sh", ["-ec", "PATH=$PATH:/usr/sbin:/sbin; " + script]);
        shell.WaitForExit();
        if (shell.ExitCode != 0) throw new IOException($"'{script}' failed.");
    }

    public void Dispose()
    {
        foreach (NodeProcess node in _nodes) node.Dispose();
        _folder.Delete(recursive: true);
    }
}
