namespace PixelBridge.Dmx;

/// <summary>What a packet wants an answer to.</summary>
internal enum Question
{
    None,
    Poll,

    /// <summary>An ArtPoll that also asks for a reply whenever something changes.</summary>
    PollAndChanges,

    /// <summary>RDM, its table of devices, or ArtAddress, where <c>input.remote</c> allows them.</summary>
    Remote,
    DdpQuery,
}
