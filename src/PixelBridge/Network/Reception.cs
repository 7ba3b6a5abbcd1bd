namespace PixelBridge.Network;

internal enum Reception
{
    Network,

    /// <summary>Free ports on the loopback address, so that a demo and a real show can never meet.</summary>
    Private,

    None,
}
