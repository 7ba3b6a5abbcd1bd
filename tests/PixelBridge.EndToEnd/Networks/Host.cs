using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace PixelBridge.EndToEnd.Networks;

/// <summary>
/// A computer: a network namespace with stock settings, no route out, and only the cables that a test gives it.
/// </summary>
internal sealed partial class Host : IDisposable
{
    private const int NetworkNamespace = 0x40000000;

    private readonly RunningProgram _keeper;
    private readonly Stack<IDisposable> _owned = [];

    public Host()
    {
        Needs.Root();
        Needs.Program("ip");
        Needs.Program("nsenter");

        // /sys shows the interfaces of whoever mounted it. cat ends with the test's process, and the namespace with
        // cat.
        const string Keep = "mount -t sysfs sysfs /sys && echo ready && exec cat";
        _keeper = new RunningProgram(Needs.Program("unshare"), "--net", "--mount", "sh", "-c", Keep);
        Eventually.True(() => _keeper.Said.Length > 0);
        Needs.That(_keeper.Said == "ready", $"network namespaces ({_keeper.Said})");
        Ip("link set lo up");
    }

    public string Run(params string[] command) => Tool.Run(Needs.Program("nsenter"), [.. Entry, .. command]);

    public string Ip(string arguments) => Run([Needs.Program("ip"), .. arguments.Split(' ')]);

    /// <summary>It runs until the host is disposed.</summary>
    public RunningProgram Start(params string[] command)
    {
        var program = new RunningProgram([Needs.Program("nsenter"), .. Entry, .. command]);
        return Own(program);
    }

    public T Own<T>(T thing) where T : IDisposable
    {
        _owned.Push(thing);
        return thing;
    }

    /// <summary>A cable whose two ends have the same interface name. Addresses are in a /24.</summary>
    public void Connect(Host other, string name, string address, string otherAddress)
    {
        Ip($"link add {name} type veth peer name {name} netns {other._keeper.Id}");
        foreach (var (host, own) in new[] { (this, address), (other, otherAddress) })
        {
            // IPv6 would otherwise spend a second making sure that its address is not taken.
            host.Run("sh", "-c", $"echo 0 > /proc/sys/net/ipv6/conf/{name}/accept_dad || true");
            host.AddAddress(name, own);
            host.Ip($"link set {name} up");
        }
    }

    public void AddAddress(string name, string address) => Ip($"address add {address}/24 broadcast + dev {name}");

    public int IndexOf(string name) => int.Parse(Run("cat", $"/sys/class/net/{name}/ifindex"));

    /// <summary>
    /// A socket stays in the namespace of the thread that made it, so a thread goes there to make it, and ends.
    /// </summary>
    public Socket NewSocket(AddressFamily family, SocketType type) => Task.Factory.StartNew(
        () =>
        {
            using SafeFileHandle network = File.OpenHandle($"/proc/{_keeper.Id}/ns/net");
            int descriptor = (int)network.DangerousGetHandle();
            if (EnterNamespace(descriptor, NetworkNamespace) != 0) throw new IOException("setns failed.");
            return new Socket(family, type, ProtocolType.Unspecified);
        },
        CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).Result;

    public Socket Udp(string address, int port = 0, bool shared = false)
    {
        const int SocketLevel = 1;
        const int ReuseAddress = 2;
        var local = new IPEndPoint(IPAddress.Parse(address), port);
        Socket socket = Own(NewSocket(local.AddressFamily, SocketType.Dgram));

        // .NET's own option would set SO_REUSEPORT too, which most programs do not.
        socket.SetRawSocketOption(SocketLevel, ReuseAddress, BitConverter.GetBytes(shared ? 1 : 0));
        socket.EnableBroadcast = true;
        socket.ReceiveTimeout = (int)Eventually.Patience.TotalMilliseconds;
        socket.Bind(local);
        return socket;
    }

    public void Dispose()
    {
        while (_owned.TryPop(out IDisposable? thing)) thing.Dispose();
        _keeper.Dispose();
    }

    private string[] Entry => [$"--target={_keeper.Id}", "--net", "--mount", "--"];

    [LibraryImport("libc", EntryPoint = "setns")]
    private static partial int EnterNamespace(int descriptor, int kind);
}
