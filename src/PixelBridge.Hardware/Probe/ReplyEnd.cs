namespace PixelBridge.Hardware.Probe;

public enum ReplyEnd
{
    /// <summary>The line fell quiet, so every chip that can answer has.</summary>
    Quiet,

    /// <summary>Chips were still answering when the transfer ended.</summary>
    CutShort,

    /// <summary>A pulse came that no chip would send.</summary>
    Garbled,

    /// <summary>The request itself did not come back, so the input is not on the data line.</summary>
    NoEcho,

    /// <summary>The line was high during the reset.</summary>
    HeldHigh,
}
