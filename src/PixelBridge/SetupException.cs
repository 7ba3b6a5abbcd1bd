namespace PixelBridge;

/// <summary>A set-up that a restart will not mend. The message is for the user, and has the remedy.</summary>
internal sealed class SetupException(string message) : Exception(message)
{
    /// <summary>Nothing runs yet, and the start may work once the boot splash has ended.</summary>
    public bool AwaitsSplash { get; init; }

    /// <summary>The patch is sound and needs other boot lines.</summary>
    public bool NeedsBoot { get; init; }
}
