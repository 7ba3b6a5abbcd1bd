using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(SlowTestsFirst))]

// The slow tests mostly wait, each in its own folder or network namespaces, so more of them run than there are cores.
[assembly: CollectionBehavior(MaxParallelThreads = 6)]

namespace PixelBridge.TestSupport;

/// <summary>
/// The tests of one class or collection run one after another, so a long one that started last would run on alone.
/// </summary>
internal sealed class SlowTestsFirst : ITestCollectionOrderer
{
    // Parts of the names of those that wait on real time for more than ten seconds, the longest first.
    private static readonly string[] Slow =
    [
        ".Page", ".Reloading.", "Real ports", ".Senders.", "InterfaceTests", "SharedPortTests", ".Networks.",
        ".Loop.", ".Web.", "ObserverTests",
    ];

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection =>
        [.. testCollections.OrderBy(collection => RankOf(collection.TestCollectionDisplayName))];

    private static int RankOf(string name) =>
        Slow.TakeWhile(part => !name.Contains(part, StringComparison.Ordinal)).Count();
}
