using System.Net.Sockets;
using System.Text;

namespace PixelBridge.Soak;

/// <summary>Browsers left hanging, two of them new every few seconds. The server must still answer others.</summary>
internal sealed class StalledClients(NodeProcess node, WebClients web) : IDisposable
{
    private const int AtOnce = 8;

    private readonly Queue<Socket> _sockets = [];

    public int Opened { get; private set; }

    public void Start() => web.Repeat(TimeSpan.FromSeconds(3), Renew);

    public void Dispose()
    {
        foreach (Socket socket in _sockets) socket.Dispose();
    }

    private async Task Renew()
    {
        int wanted = Opened == 0 ? AtOnce : 2;
        for (int count = 0; count < wanted; count++) Open();
        await web.Fetch("healthz");
        await web.Fetch("metrics");
    }

    // Half of them ask for the live pixels and never read. The others never finish asking.
    private void Open()
    {
        if (_sockets.Count == AtOnce) _sockets.Dequeue().Dispose();
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        _sockets.Enqueue(socket);
        socket.ReceiveBufferSize = 4096;
        socket.Connect(node.Address, WebClients.Port);
        string end = Opened % 2 == 0 ? "\r\n" : "";
        Opened++;
        string request = $"GET /api/v1/pixels HTTP/1.1\r\nHost: {node.Address}:{WebClients.Port}\r\n{end}";
        socket.Send(Encoding.ASCII.GetBytes(request));
    }
}
