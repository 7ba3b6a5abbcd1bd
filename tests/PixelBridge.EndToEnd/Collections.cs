namespace PixelBridge.EndToEnd;

/// <summary>The tests of one collection run one after another.</summary>
public static class Collections
{
    /// <summary>Tests that use the protocols' ports on this machine, and would take each other's packets.</summary>
    public const string RealPorts = "Real ports";

    /// <summary>Tests that publish, package or boot a machine, and would starve any test beside them.</summary>
    public const string Heavy = "Heavy";

    [CollectionDefinition(Heavy, DisableParallelization = true)]
    public sealed class HeavyTestsRunAlone;
}
