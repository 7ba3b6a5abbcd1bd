namespace PixelBridge.Engine.Layers;

/// <summary>
/// One thing that can light a strip. A strip paints its layers in turn, each over those before it, at most once for
/// each frame that it sends. Colour and the current budget come after them all. Painting allocates nothing.
/// </summary>
internal interface ILayer
{
    /// <summary>When it would paint something else even if no new frame came. It is read after each paint.</summary>
    TimeSpan NextChange { get; }

    void Paint(Canvas canvas, TimeSpan now);
}
