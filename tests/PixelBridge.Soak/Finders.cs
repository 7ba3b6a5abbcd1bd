using System.Text.Json;
using PixelBridge.TestSupport;

namespace PixelBridge.Soak;

/// <summary>A desk whose ArtPolls ask to hear of changes, and a page that searches for nodes.</summary>
internal sealed class Finders(NodeProcess node, ArtNetDesk desk, WebClients web)
{
    // In ArtPollReply. The count is of polls answered, and is part of the node's report.
    private static readonly Range LongName = 44..108;
    private static readonly Range Count = 115..119;

    private static readonly byte[] PollForChanges = Packets.ArtNet(0x2000, 0x02, 0);

    private readonly byte[] _last = new byte[Count.End.Value];
    private int _polls;
    private int _answers;
    private int _renamesHeard;
    private int _searches;
    private int _finds;

    public void Start()
    {
        desk.OnPollReply = Hear;

        // Seldom, so that most changes fall between two polls.
        web.Repeat(TimeSpan.FromSeconds(7), Poll);
        web.Repeat(TimeSpan.FromSeconds(10), Search);
    }

    /// <summary>The last poll may have been cut short, and some new names come with the answer to a poll.</summary>
    public void Judge(int renames)
    {
        Verdicts.Judge(
            _answers >= _polls - 1 && _renamesHeard >= Math.Max(1, renames / 2),
            $"{_answers} of {_polls} ArtPolls answered, and {_renamesHeard} of {renames} new names told unasked");
        Verdicts.Judge(_finds == _searches && _finds > 0, $"{_finds} of {_searches} searches found the node alone");
    }

    private Task Poll()
    {
        desk.Send(PollForChanges);
        _polls++;
        return Task.CompletedTask;
    }

    private void Hear(ReadOnlySpan<byte> reply)
    {
        if (!reply[Count].SequenceEqual(_last.AsSpan(Count))) _answers++;
        else if (!reply[LongName].SequenceEqual(_last.AsSpan(LongName))) _renamesHeard++;
        reply[.._last.Length].CopyTo(_last);
    }

    private async Task Search()
    {
        using JsonDocument found = JsonDocument.Parse(await web.Http.GetStringAsync("api/v1/nodes"));
        var addresses = found.RootElement.EnumerateArray().Select(each => each.GetProperty("address").GetString());
        if (addresses.SequenceEqual([$"{node.Address}"])) _finds++;
        _searches++;
    }
}
