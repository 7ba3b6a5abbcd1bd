namespace PixelBridge.EndToEnd.Compatibility;

/// <summary>One daemon for a class of tests, on the patch that the release's answers were recorded with.</summary>
public sealed class SharedNode : IAsyncLifetime
{
    public SharedNode()
    {
        Folder.Write("patch.yaml", Release.Text("daemon.yaml"));
        Node = new VirtualNode(Folder);
    }

    internal TempFolder Folder { get; } = new();

    internal VirtualNode Node { get; }

    internal string Key { get; private set; } = "";

    /// <summary>The API's status before any test has sent anything, when what may be null is null.</summary>
    internal string IdleStatus { get; private set; } = "";

    /// <summary>The same from <c>status --json</c>.</summary>
    internal string IdlePrinted { get; private set; } = "";

    public async ValueTask InitializeAsync()
    {
        IdleStatus = Node.Ask("GET", "/api/v1/status").Text;
        IdlePrinted = (await Cli.Run("status", "--json", "--web", Node.Web)).Output;
        Key = (await Cli.Run("key", "--state", Folder.Root)).Output.Trim();
    }

    public ValueTask DisposeAsync()
    {
        Node.Dispose();
        Folder.Dispose();
        return ValueTask.CompletedTask;
    }
}
