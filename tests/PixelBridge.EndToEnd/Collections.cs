namespace PixelBridge.EndToEnd;

/// <summary>The tests of one collection run one after another.</summary>
internal static class Collections
{
    /// <summary>Tests that use the protocols' ports on this machine, and would take each other's packets.</summary>
    public const string RealPorts = "Real ports";
}
