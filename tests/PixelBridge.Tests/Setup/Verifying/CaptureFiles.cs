using System.IO.Compression;
using System.Text;
using PixelBridge.Commands;

namespace PixelBridge.Tests.Setup.Verifying;

/// <summary>Writes samples as analysers do, and has the command judge them. Bit n of a sample is channel n.</summary>
internal static class CaptureFiles
{
    public static string Metadata(double megahertz, int unitSize = 1) =>
        $"[device 1]\ncapturefile=logic-1\ntotal probes={8 * unitSize}\nsamplerate={megahertz} MHz\n" +
        $"probe1=D0\nprobe2=D1\nunitsize={unitSize}\n";

    public static byte[] Write(string format, byte[] samples, double megahertz) => format switch
    {
        "sr" => Session(Metadata(megahertz), samples.Chunk(1000)),
        "vcd" => Encoding.UTF8.GetBytes(Vcd(samples, megahertz)),
        "logic1" => Encoding.UTF8.GetBytes(Logic1(samples, megahertz)),
        "logic2" => Encoding.UTF8.GetBytes(Logic2(samples, megahertz)),
        _ => Encoding.UTF8.GetBytes(
            $"; Channels (2/8): D0, D1\n; Samplerate: {megahertz} MHz\nlogic,logic\n" +
            string.Concat(samples.Select(levels => $"{levels & 1},{levels >> 1}\n"))),
    };

    public static byte[] Session(string metadata, IEnumerable<byte[]> chunks) => Zip(
    [
        ("version", "2"u8.ToArray()),
        ("metadata", Encoding.UTF8.GetBytes(metadata)),
        .. chunks.Select((chunk, index) => ($"logic-1-{index + 1}", chunk)),
    ]);

    /// <summary>Stored, not deflated, so that a test can find a sample in it.</summary>
    public static byte[] Zip(IEnumerable<(string Name, byte[] Content)> entries)
    {
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                using Stream entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }
        }
        return file.ToArray();
    }

    public static string Logic2(byte[] samples, double megahertz) =>
        "Time [s],Channel 0,Channel 1\n" + string.Concat(Changes(samples).Select(
            at => $"{at / megahertz / 1e6:F9},{samples[at] & 1},{samples[at] >> 1}\n"));

    public static async Task<(int Code, string Said)> Verify(byte[] content, params string[] options)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf("capture"), content);
        string[] chip = options.Contains("--chip") ? [] : ["--chip", "sk6812"];
        return await Run(["verify", "--capture", folder.PathOf("capture"), .. chip, .. options]);
    }

    public static async Task<(int Code, string Said)> Run(params string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        int code = await CommandLine.Run(arguments, output, output);
        return (code, output.ToString());
    }

    // A trigger puts the first rows before zero.
    private static string Logic1(byte[] samples, double megahertz) =>
        "Time[s], Channel 0, Channel 1\r\n" + string.Concat(Changes(samples).Select(
            at => $"{(at - 100) / megahertz / 1e6:F15}, {samples[at] & 1}, {samples[at] >> 1}\r\n"));

    private static string Vcd(byte[] samples, double megahertz) =>
        "$timescale\n\t100ps\n$end\n$scope module top $end\n$var wire 1 ! D0 $end\n$var reg 8 $ bus [7:0] $end\n" +
        "$var wire 1 #a D1 $end\n$upscope $end\n$enddefinitions $end\n$dumpvars x! bxx $ $end\n" +
        string.Concat(Changes(samples).Select(
            at => $"#{at * 1e4 / megahertz:F0} {samples[at] & 1}!\nb{samples[at] >> 1} #a\n"));

    private static IEnumerable<int> Changes(byte[] samples) => Enumerable.Range(0, samples.Length)
        .Where(at => at == 0 || at == samples.Length - 1 || samples[at] != samples[at - 1]);
}
