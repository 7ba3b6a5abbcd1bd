namespace PixelBridge.Shows;

internal enum ShowFault { Wrong, Missing, Unplayable, Unreadable, Conflict, NoRoom, Unwritable }

/// <summary>Something cannot be done with a show. The message has the place, the cause and the remedy.</summary>
internal sealed class ShowException(ShowFault fault, string message) : Exception(message)
{
    public ShowFault Fault => fault;
}
