using System.Text.RegularExpressions;
using PixelBridge.Pixels.Chips;

namespace PixelBridge.Setup.Verifying.Captures;

/// <summary>Takes levels from a reader as they come, and keeps none of them. Times are in nanoseconds.</summary>
/// <param name="wanted">A channel's name or number; null for all.</param>
internal sealed partial class Capture(Chip chip, string? wanted)
{
    public const int MostChannels = 256;

    // A minute of frames without a break on one channel. It bounds the time that a small zip can cost.
    private const long MostEdges = 100_000_000;

    private Channel?[] _channels = [];
    private long _edges;

    /// <summary>The time between samples, if the file gives it.</summary>
    public double? Sample { get; private set; }

    /// <summary>The finest sample that the file's times could show.</summary>
    public double Resolution { get; set; } = 1;

    public IEnumerable<Channel> Chosen => _channels.OfType<Channel>();

    public static string List(IEnumerable<string> names)
    {
        const int MostNames = 16;
        string[] first = [.. names.Take(MostNames + 1)];
        return string.Join(", ", first.Take(MostNames)) + (first.Length > MostNames ? " and more" : "");
    }

    /// <summary>Takes a rate as sigrok writes it, such as "24 MHz". Anything else changes nothing.</summary>
    public void SetRate(string text)
    {
        if (Rate().Match(text) is not { Success: true } rate) return;
        double scale = rate.Groups[2].Value.ToUpperInvariant() switch
        {
            "K" => 1e3,
            "M" => 1e6,
            "G" => 1e9,
            _ => 1,
        };
        double hertz = double.Parse(rate.Groups[1].ValueSpan) * scale;
        if (hertz is >= 1 and <= 1e15) Sample = 1e9 / hertz;
    }

    public void SetChannels(IReadOnlyList<string> given)
    {
        if (given.Count == 0) throw new CaptureException("it has no digital channel", "capture a digital one");
        if (given.Count > MostChannels)
            throw new CaptureException($"it has more than {MostChannels} channels", "export only the strips'");

        string[] names = [.. given.Select(name => CaptureException.Tame(name))];
        int? only = wanted is null ? null : Find(given, wanted) ?? throw new CaptureException(
            $"it has no channel '{wanted}'", $"give --channel one of {List(names)}");
        _channels = [.. names.Select((name, index) => (only ?? index) == index ? new Channel(name, chip) : null)];
    }

    public bool IsChosen(int channel) => _channels[channel] is not null;

    /// <param name="high">Null where the analyser has no data.</param>
    public void Set(int channel, double at, bool? high)
    {
        if (_channels[channel]?.Set(at, high) != true) return;
        _edges++;
        if (_edges > MostEdges)
            throw new CaptureException($"it has more than {MostEdges:N0} edges", CaptureException.CaptureLess);
    }

    public void End(double at)
    {
        foreach (Channel channel in Chosen) channel.Set(at, null);
    }

    // 3 is D3 or Channel 3 even where the channels before it were switched off.
    private static int? Find(IReadOnlyList<string> names, string wanted)
    {
        foreach (string name in (string[])[wanted, $"D{wanted}", $"Channel {wanted}"])
        {
            foreach (var (index, each) in names.Index())
            {
                if (each.Equals(name, StringComparison.OrdinalIgnoreCase)) return index;
            }
        }
        bool isPlace = int.TryParse(wanted, out int place) && place >= 0 && place < names.Count;
        return isPlace && !Numbered().IsMatch(names[place]) ? place : null;
    }

    [GeneratedRegex(@"^\s*([0-9]{1,16}(?:\.[0-9]{1,12})?) *([kMG]?)(?:Hz)?[\s,;""]*$", RegexOptions.IgnoreCase)]
    private static partial Regex Rate();

    [GeneratedRegex("^(D|Channel )?[0-9]+$")]
    private static partial Regex Numbered();
}
