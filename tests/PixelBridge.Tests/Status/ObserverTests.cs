using PixelBridge.Loop;
using PixelBridge.Reports;
using PixelBridge.Status;

namespace PixelBridge.Tests.Status;

public sealed class ObserverTests : IDisposable
{
    private const int Universes = 20;
    private const int Reloads = 40;

    // Two programs with one CID. A name that was read while it changed would be neither, or not UTF-8 at all.
    private static readonly string[] Names = ["Bühne Süd " + new string('é', 25), "Front " + new string('x', 57)];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task EveryStatusIsOfOneMomentWhileNamesSourcesAndPlansChange()
    {
        await using TestDaemon daemon = await TestDaemon.Start(_folder, Patch(pixels: 1));
        daemon.Console = frame => [.. Enumerable.Range(1, Universes).SelectMany(each => PacketsOf(each, frame))];
        var reader = daemon.Part<StatusReader>();
        Eventually.True(() => reader.ReadStatus().Universes.All(universe => universe.State == "live"));

        Task reloading = OnItsOwnThread(() =>
        {
            for (int reload = 0; reload < Reloads; reload++)
            {
                daemon.Save(Patch(1 + reload % 7));
                Thread.Sleep(20);
            }
        });
        Action[] readers =
        [
            () => AssertIsWhole(reader.ReadStatus()),
            () => AssertIsWhole(reader.ReadStatus()),
            () => Assert.Contains($"universes{{state=\"live\"}} {Universes}\n", reader.ReadMetrics()),
            () => AssertLevelsAreWhole(daemon.Part<ShowObserver>()),
        ];
        await Task.WhenAll(readers.Select(read => OnItsOwnThread(() =>
        {
            do read();
            while (!reloading.IsCompleted);
        })));

        await reloading;
        Assert.DoesNotContain("failed", daemon.Log);
    }

    private static string Patch(int pixels)
    {
        var segments = Enumerable.Range(1, Universes).Select(each => $"{{address: {each}/1, pixels: {pixels}}}");
        return $"outputs: [{{gpio: 10, chip: sk6812, segments: [{string.Join(", ", segments)}]}}]";
    }

    // Beside the two that share a CID, a visitor comes, and ends its stream in the next frame.
    private static byte[][] PacketsOf(int universe, int frame)
    {
        int options = frame % 2 == 0 ? 0 : Packets.Terminated;
        return
        [
            Packets.Sacn(universe, Packets.Full(frame), sequence: 2 * frame, name: Names[0]),
            Packets.Sacn(universe, Packets.Full(frame + 1), sequence: 2 * frame + 1, name: Names[1]),
            Packets.Sacn(universe, [0], cid: 2 + frame / 2, sequence: frame, priority: 1, options, name: "Visitor"),
        ];
    }

    private static void AssertIsWhole(NodeStatus status)
    {
        OutputStatus output = Assert.Single(status.Outputs);
        Assert.Equal(output.Pixels, output.Segments.Sum(segment => segment.Pixels));
        Assert.Equal(Enumerable.Range(1, Universes), status.Universes.Select(universe => universe.Universe));
        foreach (UniverseStatus universe in status.Universes)
        {
            Assert.Contains(Assert.Single(universe.Sources, source => source.Winning).Name, Names);
            Assert.All(universe.Sources.Where(source => !source.Winning), each => Assert.Equal("Visitor", each.Name));
        }
    }

    private static void AssertLevelsAreWhole(ShowObserver observer)
    {
        byte[] levels = observer.Read(show => show.LevelsOf(Universes).ToArray(), withLevels: true);
        Assert.Equal(Packets.Full(levels[0]), levels);
    }

    private static Task OnItsOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
