using PixelBridge.Patching.Problems;

namespace PixelBridge.Patching.Import;

/// <summary>Pixels in a row on a controller's port, as Falcon Player and xLights describe them.</summary>
/// <param name="Channel">Its first, from 0.</param>
/// <param name="Channels">The colours of a pixel as they are received; empty if its size is not known.</param>
/// <param name="Order">The same as they are sent on.</param>
internal sealed record PixelString(string Title, int Channel, int Pixels, string Channels, string Order)
{
    public string? Name { get; init; }

    /// <summary>Null for the start of the file.</summary>
    public Place? Place { get; init; }

    /// <summary>Why it cannot be a segment, though it has its place on the wire.</summary>
    public string? Fault { get; init; }

    /// <summary>Which of the port's smart receivers it is on.</summary>
    public int Receiver { get; init; }

    public int Skip { get; init; }

    public int SkipAfter { get; init; }

    public bool Reverse { get; init; }

    /// <summary>Unlike a segment's, it leaves a short last row as it is.</summary>
    public int Zigzag { get; init; }

    public int Group { get; init; } = 1;

    /// <summary>In percent.</summary>
    public int Brightness { get; init; } = 100;

    public double Gamma { get; init; } = 1;

    public int Width => Channels.Length;

    public int Cells => (Pixels + Group - 1) / Group;

    /// <summary>Cuts it into the parts that one segment each can light in the same way, in the wire's order.</summary>
    public IEnumerable<PixelString> Parts(ChannelRow row)
    {
        var parts = new SortedList<int, PixelString>();
        int done = 0;
        while (done < Pixels)
        {
            var (at, part) = PartFrom(done, row);
            if (Reverse) parts.Add(Pixels - at - part.Pixels, part with { Reverse = !part.Reverse });
            else parts.Add(at, part);
            done += part.Pixels;
        }
        return parts.Values;
    }

    // Done counts pixels in the order of their channels, and At along the wire, as if the string were not reversed.
    private (int At, PixelString Part) PartFrom(int done, ChannelRow row)
    {
        int channel = Channel + done / Group * Width;
        int cells = done % Group == 0 ? row.FollowingOn(channel, (Cells - done / Group) * Width) / Width : 1;
        int pixels = Math.Min(Pixels - done, Math.Max(1, cells) * Group - done % Group);
        PixelString part = this with { Channel = channel, Reverse = false, Zigzag = 0 };

        int length = Zigzag > 1 ? Zigzag : Pixels;
        var (line, along) = Math.DivRem(done, length);
        bool isOdd = line % 2 == 1;
        if (along == 0 && !isOdd && pixels >= 2 * length)
            return (done, part with { Pixels = pixels - pixels % length, Zigzag = length });

        pixels = Math.Min(pixels, length - along);
        int lineEnd = (line + 1) * length;
        bool isTurned = isOdd && lineEnd <= Pixels;
        return (isTurned ? lineEnd - along - pixels : done, part with { Pixels = pixels, Reverse = isTurned });
    }
}
