namespace PixelBridge.Pixels;

/// <summary>Arrays that grow with a strip's length and last as long as its plan.</summary>
internal static class PixelMemory
{
    /// <summary>Pinned, since a collection that moves megabytes after a reload stops the show meanwhile.</summary>
    public static T[] Of<T>(int length) where T : unmanaged
    {
        T[] array = GC.AllocateUninitializedArray<T>(length, pinned: true);

        // Writing brings its pages in now, and not one by one under a show thread's first frame.
        Array.Clear(array);
        return array;
    }

    /// <inheritdoc cref="Of{T}(int)"/>
    public static T[] Of<T>(int length, Func<int, T> valueAt) where T : unmanaged
    {
        T[] array = Of<T>(length);
        for (int at = 0; at < length; at++) array[at] = valueAt(at);
        return array;
    }
}
