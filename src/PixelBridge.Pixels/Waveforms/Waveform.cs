namespace PixelBridge.Pixels.Waveforms;

/// <summary>How one kind of hardware draws a set of strips' bits.</summary>
public abstract record Waveform
{
    /// <summary>The wire time of one frame with its reset.</summary>
    public abstract TimeSpan FrameTime { get; }

    /// <summary>The pulses that strips see.</summary>
    public abstract PulseShape Shape { get; }
}
