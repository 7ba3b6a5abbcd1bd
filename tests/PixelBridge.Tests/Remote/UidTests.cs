using PixelBridge.Engine.Layers;
using PixelBridge.Hardware;
using PixelBridge.Network;
using PixelBridge.Remote;

namespace PixelBridge.Tests.Remote;

public class UidTests : DeskTest
{
    private const string Serial = "state/sys/firmware/devicetree/base/serial-number";

    // Each segment is "gpio address name". The result gives each one's place before, or - for a new one.
    [Theory]
    [InlineData("4 1/1 a, 4 1/7 b", "4 1/1 b, 4 1/7 a", "1 0")]
    [InlineData("4 1/1 a, 4 1/7 b", "4 1/1 x, 4 2/1 y", "0 1")]
    [InlineData("4 1/1 a, 4 1/7 b", "4 1/1 x, 4 1/7 a, 5 1/9 b", "- 0 1")]
    [InlineData("4 1/1 , 4 1/7 ", "4 1/7 , 4 1/1 ", "1 0")]
    [InlineData("4 1/1 , 4 1/7 ", "4 1/7 , 4 1/13 ", "0 1")]
    [InlineData("4 1/1 , 4 1/7 ", "4 1/7 ", "1")]
    [InlineData("4 1/1 , 5 1/7 ", "5 1/7 , 6 1/1 ", "1 0")]
    [InlineData("4 1/1 a, 5 1/7 a", "5 2/7 a, 4 2/1 a", "1 0")]
    public void ASegmentIsToldAgainAfterAnEdit(string before, string after, string expected)
    {
        DeviceRecord[] old = DeviceRecord.Follow([], Segments(before));
        DeviceRecord[] found = DeviceRecord.Follow(old, Segments(after));

        IEnumerable<int> places = found.Select(each => Array.FindIndex(old, known => known.Number == each.Number));
        Assert.Equal(expected, string.Join(' ', places).Replace("-1", "-"));
        Assert.Distinct(found.Select(each => each.Number));
    }

    [Fact]
    public async Task UidsSurviveSwappedLabelsARestartAndReordering()
    {
        await Start(Two);
        string[] uids = Uids();
        Set(0, Label, [.. "right"u8]);
        Set(1, Label, [.. "left"u8]);
        string[] lines = (await Saved()).Split('\n');

        await Start(string.Join('\n', [.. lines[..^2], lines[^1], lines[^2]]));
        Assert.Equal(uids, Uids());
        Assert.Equal(("right", 1), (LabelOf(0), Get(0, StartAddress)[1]));
    }

    [Fact]
    public async Task ACopyOfTheCardHasOtherUidsInAnotherPiAndADamagedListDoesNoHarm()
    {
        Folder.Write(Serial, "10000000abcdef01\0");
        await Start(Two);
        string[] uids = Uids();
        await Daemon.Stop();

        Folder.Write(Serial, "10000000abcdef02\0");
        await Start(patch: null);
        Assert.Empty(Uids().Intersect(uids));
        await Daemon.Stop();

        Folder.Write(Serial, "10000000abcdef01\0");
        Folder.Write("state/rdm-devices", "PixelBridge RDM devices, format 1\nx\n-1\t\t\n1\t2\t3\t4\t5\t6\t7\t0\n\0");
        await Start(patch: null);
        Assert.Equal(uids, Uids());
    }

    [Fact]
    public async Task NothingIsKeptUntilAConsoleAsks()
    {
        await Start(Two);
        await Daemon.Stop();
        Assert.Null(Desk.Devices);
        Assert.False(File.Exists(Folder.PathOf("state/rdm-devices")));
    }

    [Fact]
    public void AComputerWithNoSerialNumberIsKnownByChanceAndItsMac()
    {
        string Machine(string? stored, params byte[] macs) => DeviceList.MachineOf(
            new SystemFiles(Folder.Root),
            stored,
            () => [.. macs.Select(last => new Link("eth", last, true, false, true, [0, 0, 0, 0, 0, last], []))]);

        Assert.NotEqual(Machine(null, 0), Machine(null, 0));
        string first = Machine(null, 2);
        Assert.Equal(first, Machine(first, 1, 2));
        Assert.Equal(first, Machine(first));
        Assert.NotEqual(first, Machine(first, 3));
    }

    private static Likeness[] Segments(string text)
    {
        string[][] all = [.. text.Split(", ").Select(segment => segment.Split(' '))];
        SegmentPlace PlaceOf(int at) => new(int.Parse(all[at][0]), all[..at].Count(other => other[0] == all[at][0]));
        return [.. all.Select((words, at) => new Likeness(PlaceOf(at), Name: words[2], Start: words[1], Pixels: 2))];
    }
}
