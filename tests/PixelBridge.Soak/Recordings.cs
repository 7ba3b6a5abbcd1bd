using PixelBridge.Dmx;
using PixelBridge.Engine.Fseq;

namespace PixelBridge.Soak;

/// <summary>Records one take after another through the API, and at the end judges them as strips are judged.</summary>
internal sealed class Recordings(WebClients web, Desk desk, PacedDesk paced, SoakPatch patch)
{
    private const string Route = "api/v1/record";

    // Later takes replace the oldest, so that a long run does not fill the disk.
    private const int MostKept = 10;

    // In the console's frames: how far a take's ends may be from the moments when they were asked for.
    private const int Slack = Desk.Fps / 4;

    private static readonly TimeSpan ShortestTake = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan LongestTake = TimeSpan.FromMinutes(1);

    private readonly List<Take> _takes = [];
    private readonly List<string> _faults = [];
    private long _frames;
    private long _newFrames;
    private long _wrong;
    private long _torn;

    public void Start(TimeSpan length) =>
        web.Repeat(ShortestTake, () => Record(Times.Earlier(length / 2, LongestTake)));

    /// <summary>The node must still be running.</summary>
    /// <param name="lost">Packets of any sender that the node never took.</param>
    public void Judge(TimeSpan length, FrameTiming timing, long lost)
    {
        Take[] kept = [.. _takes.TakeLast(MostKept)];
        foreach (Take take in kept) ReadBack(take, timing);

        double covered = _takes.Sum(take => take.Stop.Before - take.Start.After) / (length.TotalSeconds * Desk.Fps);
        Verdicts.Judge(covered >= 0.8, $"{_takes.Count} recordings cover {100 * covered:0}% of the run");
        Verdicts.Judge(
            _wrong == 0 && _torn <= lost && _newFrames >= 0.9 * _frames && _frames > 0,
            $"the last {kept.Length} have {_frames} frames, {_newFrames} of them new: {_wrong} wrong, " +
            $"{_torn} torn beyond the paced sender's stalls");
        Verdicts.JudgeNone(_faults, "recordings have other universes, ends or lengths than were asked for");
    }

    private async Task Record(TimeSpan length)
    {
        string name = $"take{_takes.Count % MostKept}";
        using var body = new StringContent($$"""{"name": "{{name}}"}""");
        int stallsBefore = paced.Stalls;
        Moment start = await Ask(HttpMethod.Post, body);
        await Task.Delay(ShortestTake);
        await Task.Delay(length, web.Stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Moment stop = await Ask(HttpMethod.Delete);
        _takes.Add(new Take(name, start, stop, Stalls: paced.Stalls - stallsBefore));
    }

    private async Task<Moment> Ask(HttpMethod method, HttpContent? body = null)
    {
        int before = desk.Frame;
        await web.Change(method, Route, body);
        return new Moment(before, After: desk.Frame);
    }

    private void ReadBack(Take take, FrameTiming timing)
    {
        var file = new MemoryStream(web.Http.GetByteArrayAsync($"api/v1/shows/{take.Name}").GetAwaiter().GetResult());
        using var reader = new FseqReader(file, FseqHeader.Read(file));
        FseqHeader header = reader.Header;
        if (header.Universes?.SequenceEqual(Enumerable.Range(1, patch.Universes)) != true)
        {
            _faults.Add($"{take.Name} does not have universes 1 to {patch.Universes}");
            return;
        }

        Device[] devices = Array.ConvertAll(patch.JudgedDevices, outputs => new Device(outputs));
        CheckingDriver main = devices[0].Checker;
        byte[] levels = new byte[header.Channels];
        int first = 0;
        for (long frame = 0; frame < header.Frames; frame++)
        {
            reader.Read(levels);
            foreach (Device device in devices) device.Show(levels);
            if (frame > 0) continue;
            first = main.Showing;

            // A checker lets a strip be black until it is first lit, but these were lit before the take.
            _wrong += devices.Count(device => device.Checker is { NewFrames: 0, Takeovers: 0, Wrong: 0 });
        }

        _frames += header.Frames;
        _newFrames += main.NewFrames;
        _wrong += devices.Sum(device => device.Checker.Wrong);
        foreach (CheckingDriver checker in devices.Select(device => device.Checker))
        {
            int excused = checker.Gpios.Contains(Wiring.PacedGpio) ? take.Stalls : 0;
            _torn += Math.Max(0, checker.Torn - excused);
        }
        double secondsSent = timing.SentBetween(first, main.Showing).TotalSeconds;
        bool keepsTime = Math.Abs(header.Length.TotalSeconds - secondsSent) <= 0.5;
        if (keepsTime && take.Start.Covers(first) && take.Stop.Covers(main.Showing)) return;
        _faults.Add($"frames {first} to {main.Showing} in {header.Length.TotalSeconds} s, for {take}");
    }

    /// <summary>The console's frame on either side of a request.</summary>
    private sealed record Moment(int Before, int After)
    {
        public bool Covers(int frame) => frame >= Before - Slack && frame <= After + Slack;
    }

    private sealed record Take(string Name, Moment Start, Moment Stop, int Stalls);

    /// <summary>Hands one device's part of each recorded frame to a checker.</summary>
    private sealed class Device
    {
        private readonly Wiring[] _outputs;
        private readonly byte[][] _strips;

        public Device(Wiring[] outputs)
        {
            _outputs = outputs;
            _strips = Array.ConvertAll(outputs, output => new byte[output.Count * Picture.Slots]);
            Checker = new CheckingDriver(outputs.ToDictionary(each => each.Gpio, each => each.First), timedFrames: 0);
            Checker.Configure(outputs.Select(output => output.Gpio));
        }

        public CheckingDriver Checker { get; }

        public void Show(ReadOnlySpan<byte> levels)
        {
            bool hasChanged = false;
            foreach (var (output, strip) in _outputs.Zip(_strips))
            {
                ReadOnlySpan<byte> own = levels.Slice((output.First - 1) * Picture.Slots, strip.Length);
                hasChanged |= !own.SequenceEqual(strip);
                own.CopyTo(strip);
            }

            // A frame counts once, as on a strip, however long it stays.
            if (hasChanged) Checker.Send(_strips);
        }
    }
}
