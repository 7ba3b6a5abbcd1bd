using System.Text;
using PixelBridge.Loop;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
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

    [Fact]
    public async Task AChangeThatClashesWhileAnEditIsAppliedLeavesTheStripsOnThatEdit()
    {
        await Start(Two);
        var applier = Daemon.Part<PlanApplier>();
        int[] Slots() => [.. DeskSegment.AllOf(applier.Current.NodePlan).Select(segment => segment.Start.Slot)];
        void MoveLeft(Plan plan, NodePlan node) => Set(0, StartAddress, 0, 31);

        Daemon.Patch.HoldReloads(() =>
        {
            Set(1, StartAddress, 0, 201);
            applier.Preparing += MoveLeft;
            Daemon.Save(Two.Replace("1/1,", "1/21,"));
            applier.Preparing -= MoveLeft;
            Assert.Equal([21, 201], Slots());
        });

        Daemon.WaitUntilLogged("A console's last changes are not in the patch");
        Assert.Equal([21, 101], Slots());
    }

    [Fact]
    public async Task SideJobsHearOfASaveThatIsTakenBack()
    {
        await Start(Two);
        var store = Daemon.Part<PatchStore>();
        var file = new PatchFile("patch.yaml", Encoding.UTF8.GetBytes(Two.Replace("edit", "off")));
        PatchResult off = store.Load(file, sheet: null);
        Daemon.Part<PlanApplier>().Preparing += (_, _) => Folder.Write("patch.yaml", Shorter);

        Daemon.Patch.HoldReloads(() =>
        {
            Signal reloaded = Daemon.Patch.Subscribe();
            Assert.False(Daemon.Patch.Save(off, PatchOrigin.Text, store.Read().Version));
            Assert.True(reloaded.Wait(until: Clock.Now));
        });
    }

    private async Task LeavesTheSegmentMoved(Action otherEdit)
    {
        await Start(Two);
        var applier = Daemon.Part<PlanApplier>();

        // The saver cannot mend anything meanwhile.
        Daemon.Patch.HoldReloads(() =>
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
