using System.Text;

namespace PixelBridge.Tests.Remote;

public class RdmEditTests : DeskTest
{
    [Fact]
    public async Task ByDefaultNothingCanBeChanged()
    {
        string patch = Two.Replace(Edit, "");
        await Start(patch);

        Assert.Equal(4, TrySet(0, StartAddress, 0, 7));
        Assert.Equal(4, TrySet(0, Personality, 2));
        Assert.Equal(4, TrySet(0, 0x1020, 1));
        Assert.False(Readdress(RdmPackets.Readdress(1, portAddress: 5)));
        Set(1, 0x1000, 1);
        Assert.Equal([0, 1], [.. Get(0, 0x1000), .. Get(1, 0x1000)]);
        Assert.Equal(patch, await Saved());
        Assert.Contains("10.0.0.9 was refused: to allow it, set 'remote: edit'", Daemon.Log);
    }

    [Fact]
    public async Task AnAddressTakesEffectAndNoOtherPixelBlinks()
    {
        const string Before = "010101010101000000000000";
        const string Moved = "010101010101020202020202";
        await Start(Two);
        Daemon.Console = frame => [Packets.Sacn(1, [.. Packets.Full(1, 6), .. Packets.Full(2, 6)], sequence: frame)];
        Daemon.WaitUntilShowing(Before);
        Daemon.ForgetFrames();

        Set(1, StartAddress, 0, 7);
        Assert.Equal([0, 7], Get(1, StartAddress));
        Eventually.Equal(Two.Replace("1/101", "1/7"), () => Stored);

        Assert.Equal([Moved], Daemon.Seen().SkipWhile(frame => frame == Before));
        Assert.Contains("The console at 10.0.0.9 set the address of 'right' of 'truss' to 1/7.", Daemon.Log);
    }

    [Fact]
    public async Task OnlyTheFirstSegmentThatFollowedOnIsGivenItsAddress()
    {
        const string Patch = Edit + "outputs: [{gpio: 10, chip: sk6812, segments: " +
            "[{address: '0:0:1/1', pixels: 2}, {pixels: 2}, {pixels: 2}]}]";
        await Start(Patch);
        Set(0, StartAddress, 0, 50);
        const string Expected = "[{address: '0:0:1/50', pixels: 2}, {pixels: 2, address: 1/7}, {pixels: 2}]}]";
        Assert.EndsWith(Expected, await Saved());
    }

    [Fact]
    public async Task LaterSegmentsKeepTheirDdpBytes()
    {
        await Start(Two.Replace("remote:", "protocols: [artnet, sacn, ddp], remote:"));
        Set(0, Personality, 2);
        Assert.Contains("{ name: right, address: 1/101, pixels: 2, ddp_byte: 6 }", await Saved());
    }

    [Fact]
    public async Task AChangeThatWouldNotBeSoundIsRefused()
    {
        const string Patch = Edit + """
            outputs:
              - { name: a, gpio: 4, chip: sk6812, address: 1/1, pixels: 9, effects: on }
              - { name: b, gpio: 5, chip: sk6812, address: 1/505, pixels: 2 }
            """;
        await Start(Patch);

        Assert.Equal(6, TrySet(0, StartAddress, 0x01, 0xF6)); // 12 slots from 502
        Assert.Equal(6, TrySet(1, StartAddress, 0x01, 0xFF));
        Assert.Equal(6, TrySet(1, Personality, 3));
        Assert.Equal(6, TrySet(1, Label, (byte)'A'));
        Assert.Equal(Patch, await Saved());
    }

    [Theory]
    [InlineData("a: b # c")]
    [InlineData("*x, {y}")]
    [InlineData("null")]
    [InlineData("007")]
    [InlineData("'\"\\ Süd")]
    [InlineData("")]
    public async Task ALabelStaysText(string label)
    {
        await Start(Two);
        Set(0, Label, Encoding.UTF8.GetBytes(label));
        await Start(patch: null);
        Assert.Equal([label, "right"], [LabelOf(0), LabelOf(1)]);
    }

    [Fact]
    public async Task ALongNameSurvivesBeingSentBack()
    {
        string patch = Two.Replace("left", new string('a', 31) + "üb");
        await Start(patch);
        Assert.Equal(new string('a', 31), LabelOf(0));
        Set(0, Label, Get(0, Label));
        Assert.Equal(patch, await Saved());
    }

    [Fact]
    public async Task EachPersonalityHasItsFootprintAndTheFirstComesBackAfterARestart()
    {
        string patch = Two.Replace("1/1, pixels: 2", "1/1, pixels: 400, channels: bgr, group: 2");
        await Start(patch);
        int[] footprints = [510, 3, 12, 510, 6, 1, 510, 240, 120];
        for (byte number = 1; number <= footprints.Length; number++)
        {
            Set(0, Personality, number);
            byte[] footprint = [(byte)(footprints[number - 1] >> 8), (byte)footprints[number - 1]];
            Assert.Equal([.. footprint, number, 9], Get(0, 0x0060)[10..14]);
            Assert.Equal(footprint, Get(0, 0x00E1, number)[1..3]);
        }

        await Start(patch: null);
        Assert.Equal([9, 9], Get(0, Personality));
        Set(0, Personality, 1);
        Assert.Equal(patch, await Saved());
    }

    [Theory]
    [InlineData("sk6812-rgbw", "Matrix", "4x3")]
    [InlineData("sk6812-wwa", "Pixels,Rotate,Skip after,Channels", "12,3,2,it")]
    [InlineData("sk6812", "Matrix,Picture", "2x2,4x2")]
    public async Task EveryPersonalityThatALayoutOffersCanBeChosenInASheet(string chip, string headings, string cells)
    {
        string rows = $"10,{chip},1,1,{cells}\n,,,,{cells}\n";
        Folder.Write("rig.csv", $"# PixelBridge sheet 2\nGPIO,Chip,Universe,Address,{headings}\n{rows}");
        await Start(Edit.Replace("remote:", "protocols: [sacn, artnet, ddp], remote:") + "sheet: rig.csv\n");
        byte[][] before = [Get(0, 0x0060), Get(1, 0x0060)];

        for (byte number = Get(0, Personality)[1]; number >= 1; number--)
        {
            Set(0, Personality, number);
            Assert.Equal([.. Get(0, 0x00E1, number)[1..3], number], Get(0, 0x0060)[10..13]);
        }
        Assert.Equal(before, [Get(0, 0x0060), Get(1, 0x0060)]);
    }

    [Fact]
    public async Task AnEditByHandIsTheNewPersonalityAsPatched()
    {
        await Start(Two);
        Set(0, Personality, 3);
        await Start((await Saved()).Replace("effects: on", "depth: 16"));
        Assert.Equal([0, 12, 1], Get(0, 0x0060)[10..13]);
    }

    [Fact]
    public async Task AKeyOfTheOutputIsOverriddenForJustTheOneSegment()
    {
        string patch = Two.Replace("gpio: 10", "gpio: 10\n    effects: on");
        await Start(patch);
        Set(0, Personality, 4);
        Assert.Equal([6, 12], [Get(0, 0x0060)[11], Get(1, 0x0060)[11]]);
        Set(0, Personality, 1);
        Assert.Equal(patch, await Saved());
    }

    [Fact]
    public async Task APanelHasItsPicturesAddress()
    {
        await Start(Edit + """
            outputs:
              - gpio: 10
                chip: sk6812
                segments:
                  - { address: 1/11, matrix: 2x2, picture: 4x2 }
                  - { matrix: 2x2, picture: 4x2, picture_at: [3, 1] }
            """);
        Assert.Equal([0, 24, 1, 3, 0, 11], Get(1, 0x0060)[10..16]);

        Set(0, StartAddress, 0, 101);
        Assert.Equal([0, 11], Get(1, StartAddress));
        Set(1, Personality, 2);
        Assert.Equal([0, 12, 2, 3, 0, 11], Get(1, 0x0060)[10..16]);
    }

    [Theory]
    [InlineData(0x0343, "04", "gamma: 2.2")]
    [InlineData(0x0345, "02", "smooth: on")]
    [InlineData(0x0141, "00000019FFFF00", "on_loss: blackout\n    loss_delay: 2.5s")]
    [InlineData(0x0141, "00000000FFFF80", "on_loss: \"#808080\"")]
    [InlineData(0x8000, "01", "pixels: 2, reverse: yes")]
    public async Task OtherSettingsAreKeysToo(int pid, string data, string expected)
    {
        await Start(Two);
        Set(0, pid, Convert.FromHexString(data));
        Assert.StartsWith(data, Convert.ToHexString(Get(0, pid)));
        Assert.Contains(expected, await Saved());
    }

    [Fact]
    public async Task ABroadcastChangesEverySegmentOfTheUniverse()
    {
        await Start(Two);
        Assert.Null(Send(RdmPackets.Everyone, RdmPackets.Set, StartAddress, [0, 9]));
        Assert.Equal(Two.Replace("1/101", "1/9").Replace("1/1,", "1/9,"), await Saved());
    }

    [Fact]
    public async Task ASheetIsEditedInItsOwnColumns()
    {
        const string Header = "GPIO;Chip;Name;Universe;Address;Pixels\r\n";
        string sheet = Folder.Write("rig.csv", Header + "10;sk6812;left;1;1;2\r\n;;right;;;2\r\n");
        await Start(Edit + "sheet: rig.csv\n");
        Set(0, StartAddress, 0, 50);
        Set(1, Label, [.. "a;b"u8]);
        Assert.Equal(Edit + "sheet: rig.csv\n", await Saved());
        Assert.Equal(Header + "10;sk6812;left;1;50;2\r\n;;\"a;b\";1;7;2\r\n", File.ReadAllText(sheet));

        await Start(patch: null);
        Set(0, Personality, 3);
        await Start(patch: null);
        Assert.Equal([0, 12, 3], Get(0, 0x0060)[10..13]);
    }

    [Fact]
    public async Task OtherNodesKeepWhatTheyShareWithThisOne()
    {
        const string Patch = Edit + """
            name: Stage
            outputs:
              - &tower { node: a, gpio: 4, chip: sk6812, address: 1/1, pixels: 2 }
              - { <<: *tower, node: b }
              - { gpio: 5, chip: sk6812, address: 1/201, pixels: 2 }
            """;
        await Start(Patch);

        Set(0, StartAddress, 0, 7);
        Assert.Equal(4, TrySet(1, StartAddress, 0, 7));
        Assert.False(Readdress(RdmPackets.Readdress(1, longName: "Mine")));
        Assert.Equal(Patch.Replace("1/1,", "1/7,").Replace("node: b", "node: b, address: 1/1"), await Saved());
    }

    [Fact]
    public async Task SensorsAndSelfTestsAreTheOutputs()
    {
        Folder.Write("state/sys/class/thermal/thermal_zone0/temp", "48312\n");
        await Start(Two);
        Assert.Equal([2, 0x01, 0xE3], Get(0, 0x0201, 2)[..3]);

        Set(0, 0x1020, 2);
        Assert.Equal("Chase truss", Daemon.Read(show => $"{show.Pattern?.Kind} {show.Pattern?.Output}"));
        Assert.Equal([1], Get(1, 0x1020));
        Set(1, 0x1020, 0);
        Assert.Null(Daemon.Read(show => show.Pattern));
    }
}
