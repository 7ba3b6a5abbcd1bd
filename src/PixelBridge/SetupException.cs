namespace PixelBridge;

/// <summary>A set-up that a restart will not mend. The message is for the user, and has the remedy.</summary>
internal sealed class SetupException(string message) : Exception(message);
