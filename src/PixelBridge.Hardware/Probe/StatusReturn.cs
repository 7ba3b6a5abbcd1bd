namespace PixelBridge.Hardware.Probe;

/// <summary>
/// The SK6112's status return as one SPI transfer. What goes out is a reset, the request and then a low; what comes in
/// is the data line, a sample a bit. The request is a single pulse, less than one pixel's data, so a strip of any kind
/// keeps what it shows.
/// </summary>
internal static class StatusReturn
{
    /// <summary>
    /// Every board divides its clock to this exactly. It is slow enough for 579 chips to fit the default spidev.bufsiz.
    /// </summary>
    public const int Hertz = 500_000;

    private const int SampleMicroseconds = 1_000_000 / Hertz;
    private const int ByteMicroseconds = 8 * SampleMicroseconds;

    // 320 µs, and 48 µs. A controller that pauses after each byte makes the request 57 µs at most, which is still
    // within 50 ±20%.
    private const int ResetBytes = 20;
    private const int RequestBytes = 3;

    // In µs. Chips answer 80 apart with 20 or 10 of high. The datasheet gives no tolerance, so the request's 20% is
    // allowed, and more.
    private const int NarrowestPulse = 6;
    private const int NarrowestWidePulse = 14;
    private const int WidestPulse = 30;
    private const int ShortestPeriod = 50;
    private const int LongestPeriod = 112;
    private const int QuietTime = 160;

    /// <summary>The length of a transfer in which a chain of this many chips has surely ended.</summary>
    public static int BytesFor(int chips) =>
        ResetBytes + RequestBytes + (chips * LongestPeriod + 2 * QuietTime) / ByteMicroseconds;

    public static byte[] Request(int bytes)
    {
        byte[] request = new byte[bytes];
        request.AsSpan(ResetBytes, RequestBytes).Fill(0xFF);
        return request;
    }

    public static ChainReply Read(byte[] samples)
    {
        const int RequestStart = ResetBytes * ByteMicroseconds;
        const int RequestEnd = RequestStart + RequestBytes * ByteMicroseconds;

        // Some controllers start a transfer with the data pin high, so the first byte is passed over.
        (int Start, int End)[] pulses = [.. Pulses(samples).Where(pulse => pulse.End > ByteMicroseconds)];
        if (pulses is [{ Start: < RequestStart }, ..]) return new([], ReplyEnd.HeldHigh);
        int echoes = pulses.Count(pulse => pulse.Start < RequestEnd);
        if (echoes == 0) return new([], ReplyEnd.NoEcho);
        if (echoes > 1 || pulses[0].End > RequestEnd + NarrowestPulse) return new([], ReplyEnd.Garbled);

        var milliamps = new List<int>();
        int length = samples.Length * ByteMicroseconds;
        int last = RequestEnd;
        foreach (var (start, end) in pulses.Skip(1))
        {
            int period = start - last;
            int width = end - start;
            bool inStep = period <= LongestPeriod && (milliamps.Count == 0 || period >= ShortestPeriod);
            if (inStep && end == length && width <= WidestPulse) return new(milliamps, ReplyEnd.CutShort);
            if (!inStep || width is < NarrowestPulse or > WidestPulse) return new(milliamps, ReplyEnd.Garbled);
            milliamps.Add(width >= NarrowestWidePulse ? 12 : 5);
            last = start;
        }
        return new(milliamps, length - last < QuietTime ? ReplyEnd.CutShort : ReplyEnd.Quiet);
    }

    // In µs from the start of the transfer.
    private static IEnumerable<(int Start, int End)> Pulses(byte[] samples)
    {
        int? rose = null;
        for (int bit = 0; bit <= samples.Length * 8; bit++)
        {
            bool high = bit < samples.Length * 8 && (samples[bit / 8] << bit % 8 & 0x80) != 0;
            if (!high && rose is { } start) yield return (start * SampleMicroseconds, bit * SampleMicroseconds);
            rose = high ? rose ?? bit : null;
        }
    }
}
