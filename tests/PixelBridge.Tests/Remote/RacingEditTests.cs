using PixelBridge.Reloading;
using PixelBridge.Remote;

namespace PixelBridge.Tests.Remote;

/// <summary>A console's change that runs but is not saved yet must not be taken back, even for a moment.</summary>
public class RacingEditTests : DeskTest
{
    private static readonly string Shorter = Two.Replace("1/1, pixels: 2", "1/1, pixels: 1");

    [Fact]
    public Task ASaveFromThePage() => LeavesTheSegmentMoved(() => Daemon.Save(Shorter));

    [Fact]
    public Task AnEditByHand() => LeavesTheSegmentMoved(() =>
    {
        Folder.Write("patch.yaml", Shorter);
        Daemon.Patch.CheckFiles(force: true, CancellationToken.None);
    });

    [Fact]
    public Task ALengthTrial() =>
        LeavesTheSegmentMoved(() => Daemon.Part<LengthTrial>().Reach("truss", pixels: 9, TimeSpan.MaxValue));

    private async Task LeavesTheSegmentMoved(Action otherEdit)
    {
        await Start(Two);
        var applier = Daemon.Part<PlanApplier>();

        // The saver cannot mend anything meanwhile.
        Daemon.Patch.WithRunningPatch(_ =>
        {
            Set(1, StartAddress, 0, 7);
            applier.Ensure(Desk.Unsaved!.Result.Plan!);
            List<int> slots = [];
            applier.Preparing += (_, node) => slots.Add(DeskSegment.AllOf(node)[1].Start.Slot);
            otherEdit();
            Assert.Equal([7], slots);
        });
        Assert.Contains("1/7", await Saved());
    }
}
