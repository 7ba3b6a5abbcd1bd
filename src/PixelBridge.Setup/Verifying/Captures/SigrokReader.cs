using System.IO.Compression;

namespace PixelBridge.Setup.Verifying.Captures;

/// <summary>A sigrok session: a zip of a key file and numbered chunks of samples, with a bit for each probe.</summary>
internal sealed class SigrokReader(ZipArchive zip, Capture capture)
{
    // The list of a zip's entries is held in memory. This is room for about 70,000.
    private const int MostListBytes = 4 << 20;
    private const int MostMetadataBytes = 1 << 16;
    private const int MostSampleBytes = sizeof(ulong);

    private readonly byte[] _block = new byte[1 << 16];
    private (int Channel, int Bit)[] _probes = [];
    private ulong _mask;
    private int _sampleBytes;
    private double _sample;
    private long _samples;
    private ulong _levels;
    private string _place = "its metadata";

    public static void Read(Stream file, Capture capture)
    {
        SigrokReader? reader = null;
        try
        {
            using var rationed = new RationedStream(file) { Ration = MostListBytes };
            using var zip = new ZipArchive(rationed, ZipArchiveMode.Read);
            _ = zip.Entries;
            rationed.Ration = 2 * CaptureFile.MostBytes;
            reader = new SigrokReader(zip, capture);
            reader.ReadSession();
        }
        catch (Exception e) when (e is InvalidDataException or NotSupportedException or ArgumentException)
        {
            string place = reader?._place ?? "its list of contents";
            throw new CaptureException($"the zip is damaged or cut short in {place}", CaptureException.SaveAgain);
        }
    }

    private static CaptureException BadMetadata(string what) =>
        new($"its metadata {what}", "save it again with PulseView or sigrok-cli");

    private void ReadSession()
    {
        Dictionary<string, string> keys = ReadMetadata();
        if (!keys.TryGetValue("capturefile", out string? stem))
            throw new CaptureException("it has no digital channel", "capture a digital one");
        capture.SetRate(keys.GetValueOrDefault("samplerate", ""));
        _sample = capture.Sample ?? throw BadMetadata("gives no samplerate");
        if (!int.TryParse(keys.GetValueOrDefault("unitsize"), out _sampleBytes) ||
            _sampleBytes is < 1 or > MostSampleBytes)
        {
            throw BadMetadata($"gives no unitsize from 1 to {MostSampleBytes}");
        }

        int[] bits = [.. Enumerable.Range(0, 8 * _sampleBytes).Where(bit => keys.ContainsKey($"probe{bit + 1}"))];
        capture.SetChannels([.. bits.Select(bit => keys[$"probe{bit + 1}"])]);
        _probes = [.. bits.Index().Where(probe => capture.IsChosen(probe.Index))];
        foreach (var (_, bit) in _probes) _mask |= 1ul << bit;

        foreach (ZipArchiveEntry chunk in ChunksOf(stem)) ReadChunk(chunk);
        capture.End(_samples * _sample);
    }

    private Dictionary<string, string> ReadMetadata()
    {
        ZipArchiveEntry entry = zip.GetEntry("metadata") ?? throw new CaptureException(
            "it is a zip, but no sigrok session", "unpack it, or for Saleae's .sal export the raw data as CSV");
        if (entry.Length is < 0 or > MostMetadataBytes) throw BadMetadata("is over 64 KB");

        using var content = new MemoryStream();
        Unpack(entry, _block.Length, content.Write);
        Dictionary<string, string> keys = [];
        foreach (string line in System.Text.Encoding.UTF8.GetString(content.ToArray()).Split('\n'))
        {
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value]) keys.TryAdd(key, value);
        }
        return keys;
    }

    // Early sessions have one chunk, with no number.
    private ZipArchiveEntry[] ChunksOf(string stem)
    {
        int count = zip.Entries.Count(entry => entry.FullName.StartsWith(stem + "-", StringComparison.Ordinal));
        IEnumerable<string> names = count == 0 ? [stem] : Enumerable.Range(1, count).Select(n => $"{stem}-{n}");
        ZipArchiveEntry Find(string name) => zip.GetEntry(name) ?? throw new CaptureException(
            $"the samples in {CaptureException.Tame(name)} are missing", CaptureException.SaveAgain);

        ZipArchiveEntry[] chunks = [.. names.Select(Find)];
        if (chunks.Sum(chunk => Math.Abs((double)chunk.Length)) > CaptureFile.MostBytes)
            throw new CaptureException("its samples unpack to over 2 GB", CaptureException.CaptureLess);
        return chunks;
    }

    private void ReadChunk(ZipArchiveEntry chunk)
    {
        _place = CaptureException.Tame(chunk.FullName);
        if (chunk.Length % _sampleBytes != 0) throw new InvalidDataException();
        Unpack(chunk, _block.Length / _sampleBytes * _sampleBytes, TakeSamples);
    }

    // ZipArchive checks neither the length nor the sum, and a changed bit would pass for a bad pulse.
    private void Unpack(ZipArchiveEntry entry, int blockBytes, Action<ReadOnlySpan<byte>> take)
    {
        using Stream content = entry.Open();
        uint sum = 0;
        for (long left = entry.Length; left > 0; left -= blockBytes)
        {
            Span<byte> block = _block.AsSpan(0, (int)Math.Min(left, blockBytes));
            if (content.ReadAtLeast(block, block.Length, throwOnEndOfStream: false) < block.Length)
                throw new InvalidDataException();
            sum = Crc32.Append(sum, block);
            take(block);
        }
        if (sum != entry.Crc32) throw new InvalidDataException();
    }

    private void TakeSamples(ReadOnlySpan<byte> block)
    {
        while (!block.IsEmpty)
        {
            ulong levels = 0;
            for (int at = 0; at < _sampleBytes; at++) levels |= (ulong)block[at] << 8 * at;
            ulong changed = _samples == 0 ? _mask : (levels ^ _levels) & _mask;
            _levels = levels;
            foreach (var (channel, bit) in changed == 0 ? [] : _probes)
            {
                if ((changed >> bit & 1) != 0) capture.Set(channel, _samples * _sample, (levels >> bit & 1) != 0);
            }

            // Held against itself one sample on, the block agrees for as long as nothing changes.
            int same = 1 + block.CommonPrefixLength(block[_sampleBytes..]) / _sampleBytes;
            _samples += same;
            block = block[(same * _sampleBytes)..];
        }
    }
}
