using PixelBridge.Engine.Layers;

namespace PixelBridge.Loop;

/// <summary>Flashes a segment or the whole node, for a console or the page. For any thread but the show's.</summary>
internal sealed class Identifier(ShowLoop loop)
{
    private readonly Lock _gate = new();
    private volatile Flashing _flashing = Flashing.None;

    /// <param name="segment">Null for the node as a whole, which Art-Net calls locate.</param>
    public bool IsOn(SegmentPlace? segment) => _flashing.Has(segment, Clock.Now);

    /// <summary>It ends by itself after five minutes. True if it was not so before.</summary>
    /// <inheritdoc cref="IsOn"/>
    public bool Set(SegmentPlace? segment, bool isOn)
    {
        lock (_gate)
        {
            bool wasOn = IsOn(segment);
            if (wasOn || isOn) Use(_flashing.With(segment, isOn, Clock.Now));
            return wasOn != isOn;
        }
    }

    public void StopAll()
    {
        lock (_gate) Use(Flashing.None);
    }

    private void Use(Flashing flashing)
    {
        loop.Send((engine, now) => engine.Identify(flashing, now));
        _flashing = flashing;
    }
}
