using PixelBridge.Dmx.Rdm;

namespace PixelBridge.Remote;

/// <summary>A console's change is not made. The message gives the log the cause and the remedy.</summary>
internal sealed class RefusalException(Nack reason, string message) : Exception(message)
{
    public Nack Reason => reason;
}
