using PixelBridge.Status;
using PixelBridge.Tests.Engine;

namespace PixelBridge.Tests.Status;

/// <summary>Plays a console for four seconds, as the daemon's trends would see it.</summary>
internal static class HintChecks
{
    public static void Says(string expected, string patch, Action<Desk> send, Action<FakeShow>? prepare = null) =>
        Assert.Contains(expected, Assert.Single(After(patch, send, prepare)));

    public static IReadOnlyList<string> After(string patch, Action<Desk> send, Action<FakeShow>? prepare = null)
    {
        var show = new FakeShow(patch);
        prepare?.Invoke(show);
        Desk desk = show.NewDesk();
        Run(show, () => send(desk));
        return Hints.For(show.Snapshot());
    }

    public static void Run(FakeShow show, Action send, Func<int>? kernelDrops = null)
    {
        for (int second = 0; second < 4; second++)
        {
            show.Repeat(25, 1000, send);
            show.Trends.Note(show.Snapshot().Show, kernelDrops?.Invoke() ?? 0);
        }
    }
}
