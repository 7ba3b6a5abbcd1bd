using System.Diagnostics;

namespace PixelBridge.TestSupport;

/// <summary>
/// Waits for what other threads or programs do. The patience is only a bound: no test depends on how fast they are.
/// </summary>
internal static class Eventually
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <param name="pauseMilliseconds">Between tries. More for a condition that takes much work to try.</param>
    public static void True(Func<bool> condition, Func<string>? otherwise = null, int pauseMilliseconds = 20)
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            if (waited.Elapsed > Patience) Assert.Fail(otherwise?.Invoke() ?? "It never came true.");
            Thread.Sleep(pauseMilliseconds);
        }
    }

    public static void Equal<T>(T expected, Func<T> actual)
    {
        bool IsEqual() => EqualityComparer<T>.Default.Equals(expected, actual());
        True(IsEqual, () => $"Expected {expected}, but it stays {actual()}.");
    }
}
