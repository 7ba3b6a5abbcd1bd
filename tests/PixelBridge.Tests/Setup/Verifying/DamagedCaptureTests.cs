using System.Text;
using PixelBridge.Pixels.Chips;
using PixelBridge.Setup.Verifying;
using PixelBridge.Setup.Verifying.Captures;
using static PixelBridge.Tests.Setup.Verifying.CaptureFiles;

namespace PixelBridge.Tests.Setup.Verifying;

public class DamagedCaptureTests
{
    private const string VcdHeader = "$timescale 1ns $end\n$var wire 1 ! D0 $end\n$enddefinitions $end\n";

    private static readonly byte[] Samples = Signal.Show().Sample(24);

    [Theory]
    [InlineData("", "it is empty; save")]
    [InlineData("outputs:\n  - gpio: 4\n", "it is not a sigrok .sr file, a VCD, or a CSV")]
    [InlineData("<SALEAE>\0\0\0\0", "Saleae's binary export; export the raw data as CSV")]
    [InlineData("Time [s],A\n0,0\n1,0\n", "no whole pulse on A; check the probe")]
    [InlineData("Time [s],A\r\n0,0\r\n\r\n1,3.3\r\n", "line 4: A is '3.3', not 0 or 1; export only digital")]
    [InlineData("Time [s],A,B\n0,0,0\n1,1\n", "line 3: there is no level for B")]
    [InlineData("Time [s],A,B\n0,0,0\n1,1", "line 3: the file was cut short")]
    [InlineData("Time [s],A\n0.1,0\n0.0", "line 3: the file was cut short inside this line; save or export")]
    [InlineData("Time [s],A\r\n0.1,0\r\n0.2,", "line 3: the file was cut short")]
    [InlineData("Time [s],A\n2,0\n1,1", "line 3: the time 1 is no later")]
    [InlineData("Time [s],A\n0,0,1\n", "line 2: it has more cells than the heading")]
    [InlineData("Time [s],A\n2,0\n1,1\n", "line 3: the time 1 is no later")]
    [InlineData("Time [s],A\nNaN,0\n", "line 2: 'NaN' is not a time")]
    [InlineData("Time [s],A\n2026-01-01T10:00:00+00:00,0\n", "without ISO 8601")]
    [InlineData("A,Time [s]\n0,0\n", "line 1: the time is not the first column")]
    [InlineData("; Samplerate: 24 MHz\nnanoseconds,logic\n41,0\n1.230,1\n", "line 4: '1.230' is not a time")]
    [InlineData("logic,logic\n0,1\n", "line 1: the file gives neither times in seconds nor its sample rate")]
    [InlineData("$var wire 1 ! D0 $end\n$enddefinitions $end\n", "line 2: the header has no $timescale")]
    [InlineData("$date today", "line 1: the file ends inside $date")]
    [InlineData(VcdHeader + "#10 1!\n#5 0!\n", "line 5: the time goes back from 10 to 5")]
    [InlineData(VcdHeader + "#10 1?\n", "line 4: no variable has the code '?'")]
    [InlineData(VcdHeader + "#99999999999999999999\n", "line 4: '#99999999999999999999' is not a time")]
    public Task DamagedTextIsRefusedWithItsLine(string text, string words) =>
        AssertRefused(Encoding.UTF8.GetBytes(text), words);

    [Fact]
    public Task AnEndlessLineIsRefused() => AssertRefused(new byte[1 << 20], "line 1: it is over 65,536 characters");

    [Fact]
    public async Task ADamagedSessionIsRefusedWithItsEntry()
    {
        byte[] whole = Session(Metadata(24), [Samples]);
        byte[] changed = [.. whole];
        changed[whole.Length / 2] ^= 1;
        byte[] metadata = Encoding.UTF8.GetBytes(Metadata(24));

        await AssertRefused(whole[..^100], "damaged or cut short in its list of contents; save");
        await AssertRefused(changed, "damaged or cut short in logic-1-1");
        await AssertRefused(Zip([("metadata", metadata), ("logic-1-2", Samples)]), "in logic-1-1 are missing");
        await AssertRefused(Zip([("meta.json", [])]), "no sigrok session");
        await AssertRefused(Session(Metadata(0), [Samples]), "its metadata gives no samplerate");
        await AssertRefused(Session(Metadata(24, unitSize: 0), [Samples]), "its metadata gives no unitsize");
    }

    [Fact]
    public async Task AZipBombIsRefusedBeforeItIsUnpacked()
    {
        // The unpacked size is 24 bytes into an entry of the central directory.
        byte[] huge = Session(Metadata(24), [Samples]);
        BitConverter.TryWriteBytes(huge.AsSpan(huge.AsSpan().LastIndexOf("PK\x01\x02"u8) + 24), 4_000_000_000);

        await AssertRefused(huge, "its samples unpack to over 2 GB; capture a shorter time");
        await AssertRefused(Session(new string(' ', 1 << 20), [Samples]), "its metadata is over 64 KB");
        await AssertRefused(Session(Metadata(24), Enumerable.Repeat<byte[]>([], 80_000)), "too many entries");
    }

    [Fact]
    public async Task AFileThatIsMissingOrOversizedIsRefusedByName()
    {
        Needs.Linux();
        using var folder = new TempFolder();
        string path = folder.PathOf("huge.csv");
        string[] call = ["verify", "--chip", "sk6812", "--capture", path];
        Assert.Equal((1, $"error: {path}: there is no such file; check its name.\n"), await Run(call));

        using (FileStream sparse = File.Create(path)) sparse.SetLength(3L << 30);
        Assert.StartsWith($"error: {path}: it is over 2 GB; capture a shorter time", (await Run(call)).Said);
    }

    [Theory]
    [InlineData("", "a?[2J?b: 3 whole frames")]
    [InlineData("9,\e[2J,0\n", "a?[2J?b is '?[2J'")]
    public async Task TextFromTheFileStaysText(string lastRow, string words)
    {
        string text = Logic2(Samples, 24).Replace("Channel 0", "a\e[2J\u202Eb") + lastRow;
        Assert.Contains(words, (await Verify(Encoding.UTF8.GetBytes(text))).Said);
    }

    [Theory]
    [InlineData("sr")]
    [InlineData("vcd")]
    [InlineData("logic2")]
    [InlineData("sigrok csv")]
    public void MemoryDoesNotGrowWithTheCapture(string format)
    {
        long Allocated(int shows)
        {
            byte[] samples = [.. Enumerable.Repeat(Samples, shows).SelectMany(show => show)];
            byte[] content = format == "sr" ? Session(Metadata(24), [samples]) : Write(format, samples, 24);
            using var file = new MemoryStream(content);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(3 * shows, CaptureVerifier.Run(file, Chip.All[0], null).Lines[0].Frames);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // Nineteen more shows have 11,000 more edges.
        long few = Allocated(1);
        Assert.InRange(Allocated(20), 0, few + 11_000);
    }

    [Theory]
    [InlineData("sr")]
    [InlineData("vcd")]
    [InlineData("logic1")]
    [InlineData("sigrok csv")]
    public void AMutatedCaptureGetsAVerdictOrARefusal(string format)
    {
        byte[] whole = Write(format, Samples[7150..7450], 24);
        var random = new Random(12);
        int refused = 0;
        const int Rounds = 2000;
        for (int round = 0; round < Rounds; round++)
        {
            byte[] bytes = whole[..(round % 5 == 0 ? random.Next(1, whole.Length) : whole.Length)];
            for (int change = random.Next(3); change >= 0; change--)
                bytes[random.Next(bytes.Length)] = round % 2 == 0 ? (byte)random.Next(256) : whole[random.Next(200)];
            try
            {
                Assert.NotEmpty(CaptureVerifier.Run(new MemoryStream(bytes), Chip.All[0], null).Lines);
            }
            catch (CaptureException e)
            {
                Assert.DoesNotContain(e.Message, char.IsControl);
                refused++;
            }
        }
        Assert.InRange(refused, 1, Rounds - 1);
    }

    private static async Task AssertRefused(byte[] file, string words)
    {
        var (code, said) = await Verify(file);
        Assert.True(code == 1 && said.Split(' ')[0] == "error:" && said.Contains(words), $"exit {code}: {said}");
    }
}
