namespace PixelBridge.Setup;

/// <summary>A change to the system was refused or failed. The message has the remedy.</summary>
internal sealed class ChangeException(string message) : Exception(message);
