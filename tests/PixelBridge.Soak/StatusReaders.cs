namespace PixelBridge.Soak;

/// <summary>A browser with the page open, and beside it a client that polls the status 20 times a second.</summary>
internal sealed class StatusReaders(WebClients web)
{
    private const int PollsPerSecond = 20;
    private const int UniversesOnThePage = 12;
    private const string Status = "api/v1/status";

    private static readonly TimeSpan PagePoll = TimeSpan.FromSeconds(1);

    private readonly byte[] _buffer = new byte[1 << 16];
    private long _polls;
    private long _pagePolls;
    private long _streamBytes;
    private long _streamLines;

    public void Start()
    {
        web.Repeat(TimeSpan.FromSeconds(1.0 / PollsPerSecond), Poll);
        web.Repeat(PagePoll, PollAsThePage);

        // The page too opens a broken stream again at its next poll.
        web.Repeat(PagePoll, ReadPixels);
    }

    /// <summary>A run in which the readers fell behind says nothing about the load that it names.</summary>
    public void Judge(TimeSpan length)
    {
        double polls = _polls / length.TotalSeconds;
        Verdicts.Judge(polls >= 0.9 * PollsPerSecond, $"status polled {polls:0.0} times a second, of {PollsPerSecond}");

        // Each event is a line of data and an empty one.
        double events = _streamLines / 2.0 / length.TotalSeconds;
        double megabytes = _streamBytes / 1e6 / length.TotalSeconds;
        Verdicts.Judge(
            events >= 1 && _pagePolls > 0,
            $"the page polled {_pagePolls} times, and read {events:0.0} pixel events ({megabytes:0.0} MB) a second");
    }

    private async Task Poll()
    {
        await web.Fetch(Status);
        _polls++;
    }

    private async Task PollAsThePage()
    {
        await web.Fetch(Status);
        _pagePolls++;
    }

    private async Task ReadPixels()
    {
        string universes = string.Join(',', Enumerable.Range(1, UniversesOnThePage));
        await using Stream events = await web.Http.GetStreamAsync($"api/v1/pixels?universes={universes}", web.Stopping);
        while (true)
        {
            int length = await events.ReadAsync(_buffer, web.Stopping);
            if (length == 0) throw new IOException("The node ended the live pixels.");
            _streamBytes += length;
            _streamLines += _buffer.AsSpan(0, length).Count((byte)'\n');
        }
    }
}
