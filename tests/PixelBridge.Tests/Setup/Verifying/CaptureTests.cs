using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static PixelBridge.Tests.Setup.Verifying.CaptureFiles;

namespace PixelBridge.Tests.Setup.Verifying;

public class CaptureTests
{
    private static readonly string[] Formats = ["sr", "vcd", "logic1", "logic2", "sigrok csv"];

    [Theory]
    [InlineData(24, Fault.None, 0, "3 whole frames of 4 pixels, sampled every 41.7 ns")]
    [InlineData(100, Fault.None, 0, "3 whole frames of 4 pixels, sampled every 10 ns")]
    [InlineData(50, Fault.LongHigh, 1, "A high for a 1 lasted 9[02]0 ns")]
    [InlineData(50, Fault.ShortLow, 1, "A low after a 1 lasted 2[02]0 ns")]
    [InlineData(50, Fault.ShortGap, 1, "A low after a 1 lasted 50[02]0 ns")]
    [InlineData(50, Fault.LongGap, 1, "Frames had from 30 to 96 bits")]
    [InlineData(50, Fault.GapBetweenPixels, 1, "Frames had from 24 to 96 bits")]
    [InlineData(50, Fault.ShortReset, 1, "and sk6812 needs 250 µs or more")]
    [InlineData(24, Fault.StartsHigh, 1, @"A high that the recording cuts lasted at least 50\.0\d ms")]
    [InlineData(24, Fault.EndsHigh, 1, @"A high that the recording cuts lasted at least 50\.0\d ms")]
    [InlineData(4, Fault.None, 1, "At 4 MHz the capture is too coarse")]
    [InlineData(16, Fault.LongHigh, 1, "NOT JUDGED")]
    public async Task EveryFormatGivesTheVerdict(double megahertz, Fault fault, int code, string words)
    {
        byte[] samples = Signal.Show(fault).Sample(megahertz);
        foreach (string format in Formats)
        {
            var (exit, said) = await Verify(Write(format, samples, megahertz));
            Assert.True(exit == code && Regex.IsMatch(said, words), $"{format}: exit {exit}\n{said}");
        }
    }

    // At 100 MHz. A one may be high for 650 to 750 ns.
    [Theory]
    [InlineData(63, 1)]
    [InlineData(64, 0)]
    [InlineData(76, 0)]
    [InlineData(77, 1)]
    public async Task APulseFailsOnlyIfOutsideByMoreThanOneSample(int high, int code)
    {
        byte[] one = [.. Enumerable.Repeat((byte)1, high), .. new byte[60]];
        byte[] samples = [.. new byte[3000], .. Enumerable.Repeat(one, 24).SelectMany(bit => bit), .. new byte[3000]];
        Assert.Equal(code, (await Verify(Write("sr", samples, 100))).Code);
    }

    [Theory]
    [InlineData(76, 0)]
    [InlineData(77, 1)]
    public async Task ACutHighFailsOnlyIfTooLongByMoreThanOneSample(int high, int code)
    {
        byte[] cut = [.. Enumerable.Repeat((byte)1, high)];
        byte[] show = [.. Signal.Show().Sample(100), .. new byte[30_000]];
        Assert.Equal(code, (await Verify(Write("sr", [.. cut, .. show], 100))).Code);
        Assert.Equal(code, (await Verify(Write("sr", [.. show, .. cut], 100))).Code);
    }

    [Fact]
    public async Task AVcdIsNoFinerThanItsTimescale()
    {
        byte[] file = [.. "$timescale 100 ns $end $var wire 1 ! A $end $enddefinitions $end #0 0! #9 1! #12 0! #20"u8];
        Assert.Contains("At 10 MHz the capture is too coarse", (await Verify(file)).Said);
    }

    [Fact]
    public async Task ACaptureMayStartAndEndInsideAnyPulse()
    {
        byte[] samples = Signal.Show().Sample(24);
        int first = samples.IndexOf((byte)1);
        int last = samples.LastIndexOf((byte)1);
        for (int cut = 0; cut < 32; cut++)
        {
            var (code, said) = await Verify(Write("sr", samples[(first + cut)..(last - cut)], 24));
            Assert.True(code == 0 && said.Contains("1 whole frame of 4 pixels and part of 2"), said);
        }
    }

    [Fact]
    public async Task WhatWasNotSeenIsNotSaidToHavePassed()
    {
        var (code, said) = await Verify(Write("sr", Signal.Frame(new byte[6]).Sample(50), 50));
        Assert.Equal(0, code);
        Assert.Matches("high for a 1 +0 +none +650-750 ns +not judged", said);
        Assert.Contains("Not measured: The reset", said);
        Assert.Contains("Not measured: The length of a frame", said);
        Assert.DoesNotContain("Passed", said);
    }

    [Theory]
    [InlineData(0x00, 0, "1 whole frame of 1 pixel")]
    [InlineData(0x10, 1, "a pixel of sk6812-rgbw takes 32")]
    public async Task OnlyPaddingMayFollowTheLastPixel(byte last, int code, string words)
    {
        byte[] samples = Signal.Frame([1, 2, 3, 4, 0, last]).Append((false, 50_000)).Sample(50);
        var (exit, said) = await Verify(Write("sr", samples, 50), "--chip", "sk6812-rgbw");
        Assert.True(exit == code && said.Contains(words), said);
    }

    [Theory]
    [InlineData("", 1, "2 channels have pulses")]
    [InlineData("0", 1, "FAILED")]
    [InlineData("1", 0, "Passed")]
    [InlineData("7", 1, "it has no channel '7'; give --channel one of")]
    public async Task AChannelCanBePicked(string channel, int code, string words)
    {
        byte[] good = Signal.Show().Sample(24);
        byte[] both = [.. good.Zip(Signal.Show(Fault.LongHigh).Sample(24), (one, zero) => (byte)(one << 1 | zero))];
        foreach (string format in Formats)
        {
            var (exit, said) = await Verify(Write(format, both, 24), channel == "" ? [] : ["--channel", channel]);
            Assert.True(exit == code && said.Contains(words), $"{format}: exit {exit}\n{said}");
        }
    }

    [Fact]
    public async Task AProbeInTheSecondByteOfASampleIsReadByName()
    {
        byte[] wide = [.. Signal.Show().Sample(24).SelectMany(level => (byte[])[0xFF, (byte)(level << 2)])];
        byte[] file = Session(Metadata(24, unitSize: 2) + "probe11=Stage left\n", [wide]);
        Assert.StartsWith("Stage left: 3 whole frames", (await Verify(file, "--channel", "stage LEFT")).Said);
    }

    [Fact]
    public async Task AHoleInSaleaesDataIsNoPulse()
    {
        string[] rows = Logic2(Signal.Show().Sample(24), 24).Split('\n');
        string[] holed = [.. rows[..200], rows[200][..^3] + "X,X", .. rows[230..]];
        var (code, said) = await Verify(Encoding.UTF8.GetBytes(string.Join('\n', holed)));
        Assert.True(code == 0 && said.Contains("2 whole frames of 4 pixels and part of 2"), said);
    }

    [Fact]
    public async Task ACsvSavedByAGermanSpreadsheetReadsTheSame()
    {
        string plain = Logic2(Signal.Show().Sample(24), 24);
        string saved = "Bühne;;\r\n" + plain.Replace(',', ';').Replace('.', ',').Replace("\n", ";\r\n") + ";;\r\n";
        byte[] file = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(saved)];
        Assert.Equal(await Verify(Encoding.UTF8.GetBytes(plain)), await Verify(file));
    }

    [Fact]
    public async Task JsonHasEachRangeBesideItsWindowAndEndsWithTheCombination()
    {
        var (_, said) = await Verify(Write("sr", Signal.Show().Sample(24), 24), "--json");
        JsonObject report = JsonNode.Parse(said)!.AsObject();
        Assert.Equal(["board", "kernel", "driver", "chip"], report.Select(field => field.Key).TakeLast(4));
        Assert.Equal("true passed sk6812", $"{report["ok"]} {report["result"]} {report["chip"]}");

        // Half of the 288 bits are zeros, and 300 ns is 7.2 samples.
        Assert.Equal(
            """{"name":"high for a 0","count":144,"shortest":292,"longest":333,"least":200,"most":400,""" +
            "\"result\":\"passed\"}",
            report["lines"]![0]!["measurements"]![0]!.ToJsonString());
    }

    [Theory]
    [InlineData(24, Fault.None, 0)]
    [InlineData(24, Fault.LongHigh, 1)]
    [InlineData(100, Fault.None, 0)]
    [InlineData(50, Fault.ShortReset, 1)]
    [InlineData(4, Fault.None, 1)]
    public async Task WhatSigrokConvertsGivesTheSameVerdict(double megahertz, Fault fault, int code)
    {
        string sigrok = Needs.Program("sigrok-cli");
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf("raw"), Signal.Show(fault).Sample(megahertz));
        async Task<string> Convert(string from, string input, string to, string output)
        {
            string[] format = input == "" ? [] : ["-I", input];
            Tool.Run(sigrok, [.. format, "-i", folder.PathOf(from), "-O", output, "-o", folder.PathOf(to)]);
            var (exit, said) = await Verify(File.ReadAllBytes(folder.PathOf(to)), "--json");
            Assert.True(exit == code && said.StartsWith('{'), $"{to}: exit {exit}\n{said}");
            JsonNode line = JsonNode.Parse(said)!["lines"]![0]!;
            return $"{line["result"]} {line["pixels"]} {line["frames"]} {line["sample_ns"]} {line["measurements"]}";
        }

        string verdict = await Convert("raw", $"binary:numchannels=8:samplerate={megahertz * 1e6}", "a.sr", "srzip");
        Assert.Equal(verdict, await Convert("a.sr", "", "a.vcd", "vcd"));
        Assert.Equal(verdict, await Convert("a.vcd", "vcd", "b.sr", "srzip"));
        string[] kinds = ["", ":time=true", ":time=true:dedup=true", ":label=channel", ":label=off"];
        foreach (string options in kinds)
            Assert.Equal(verdict, await Convert("a.sr", "", "a.csv", "csv" + options));
    }

    [Theory]
    [InlineData("verify --capture a.sr", "--capture needs --chip, one of")]
    [InlineData("verify --chip sk6812", "go with --capture")]
    [InlineData("verify patch.yaml --capture a.sr --chip sk6812", "takes no patch")]
    public async Task OptionsThatDoNotGoTogetherAreAWrongCall(string call, string words)
    {
        var (code, said) = await Run(call.Split(' '));
        Assert.True(code == 2 && said.Contains(words), said);
    }
}
