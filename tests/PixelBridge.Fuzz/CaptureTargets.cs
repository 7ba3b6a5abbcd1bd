using System.IO.Compression;
using PixelBridge.Pixels.Chips;
using PixelBridge.Setup.Verifying;
using PixelBridge.Setup.Verifying.Captures;

namespace PixelBridge.Fuzz;

/// <summary>A capture gets a verdict or a refusal, and neither has anything that a terminal would act on.</summary>
internal static class CaptureTargets
{
    public static void Read(byte[] bytes)
    {
        string said;
        try
        {
            Verification found = CaptureVerifier.Run(new MemoryStream(bytes), Chip.All[0], null);
            said = string.Concat(found.Lines.SelectMany(line => line.Problems.Append(line.Name)));
        }
        catch (CaptureException e)
        {
            said = e.Message;
        }
        if (said.Any(char.IsControl)) throw new InvalidOperationException($"Unreadable: {said}");
    }

    /// <summary>The metadata, and after a form feed the samples. A changed zip would only fail its sums.</summary>
    public static void ReadSession(byte[] bytes)
    {
        int split = Math.Max(0, bytes.IndexOf((byte)'\f'));
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            using (Stream metadata = zip.CreateEntry("metadata").Open()) metadata.Write(bytes.AsSpan(0, split));
            using Stream samples = zip.CreateEntry("logic-1-1").Open();
            samples.Write(bytes.AsSpan(split));
        }
        Read(file.ToArray());
    }
}
