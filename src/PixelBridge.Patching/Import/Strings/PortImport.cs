using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Pixels.Chips;

namespace PixelBridge.Patching.Import;

/// <summary>Makes a port an output, and its strings the segments. One that is left out keeps its place.</summary>
internal sealed class PortImport
{
    private const int Most = Limits.PixelsPerOutput;
    private const string OwnOutput = "give it an output of its own, or another controller";

    private readonly Port _port;
    private readonly ChannelRow _row;
    private readonly SequenceCheck _sequences;
    private readonly Draft _draft;

    // Each part's Skip counts all the dark pixels since the part before it.
    private readonly List<PixelString> _parts = [];
    private int _dark;

    private PortImport(Port port, ChannelRow row, SequenceCheck sequences, Draft draft) =>
        (_port, _row, _sequences, _draft) = (port, row, sequences, draft);

    public static void Read(Port port, ChannelRow row, SequenceCheck sequences, Draft draft)
    {
        if (port.Strings.Count == 0) return;
        if (UndrivenChips.ReasonFor(port.Protocol) is { } reason)
        {
            string why = $"it speaks {ProblemList.Quote(port.Protocol)}, which {reason}";
            draft.LeaveOut(port.Title, why, "keep its controller, or change the strip");
        }
        else if (draft.HasRoomFor(port.Title, port.Node))
        {
            new PortImport(port, row, sequences, draft).Read();
        }
    }

    private void Read()
    {
        int width = _port.Strings.FirstOrDefault(each => each.Fault is null)?.Width ?? 3;
        string? blocked = null;
        long total = 0;
        foreach (PixelString each in _port.Strings)
        {
            long bytes = ((long)each.Skip + each.Pixels + each.SkipAfter) * each.Width;
            total += bytes;
            if (total > Most * width) blocked ??= $"it is past the limit of {Most} pixels on one output";
            string? fault = each.Fault ?? blocked;
            if (each.Width != width) fault ??= $"it has {each.Width} colours, and the strip before it has {width}";
            if (fault is null)
            {
                Add(each);
                continue;
            }

            _draft.LeaveOut(each.Title, fault, OwnOutput, each.Place);
            if (each.Width == 0 || bytes % width != 0) blocked ??= $"its place after {each.Title} is not known";
            if (blocked is null) _dark += (int)(bytes / width);
        }
        if (_parts.Count > 0) Write();
    }

    private void Add(PixelString whole)
    {
        void Warn(string what, string remedy) => _draft.Warn(what, remedy, whole.Place);

        _dark += whole.Skip;
        foreach (PixelString part in whole.Parts(_row))
        {
            _draft.CountSegment();
            if (_row.Find(part.Channel) is not { } block)
            {
                Warn($"{whole.Title} runs past its controller's channels", "those pixels stay dark, as they did");
                _dark += part.Pixels;
                continue;
            }

            if (_row.FollowingOn(part.Channel, part.Width) < part.Width)
            {
                string pixel = $"the pixel of {whole.Title} at {block.AddressOf(part.Channel)}";
                Warn($"{pixel} runs on into channels that do not follow it", "its colour is wrong, so move it");
            }
            _parts.Add(part with { Skip = _dark, SkipAfter = 0 });
            _dark = 0;
        }
        _dark += whole.SkipAfter;
    }

    private void Write()
    {
        _parts[^1] = _parts[^1] with { SkipAfter = _dark };
        PixelString first = _parts[0];
        int brightness = _parts.Min(part => part.Brightness);
        if (_parts.Any(part => part.Brightness != brightness || part.Gamma != first.Gamma))
        {
            string found = $"the strings of {_port.Title} differ in brightness or gamma";
            _draft.Warn(found, "all have the lowest brightness and the first's gamma");
        }
        if (_parts.Any(part => part.Receiver != first.Receiver))
        {
            string found = $"the strings on the smart receivers of {_port.Title} are now one strip";
            _draft.Warn(found, "chain them in that order, or give each an output of its own");
        }
        if (_parts.Any(part => _row.Find(part.Channel)!.IsSpare))
            _draft.Warn($"only DDP fills some or all of {_port.Title}", "no universe is sent to the addresses there");

        Mapping[] segments = [.. _parts.Select(part => SegmentOf(part, first.Order))];
        _draft.Outputs.Add(_draft.Keys(
            ("name", _port.Name),
            ("node", _port.Node),
            ("chip", ChipOf(first.Width)),
            ("order", first.Order),
            ("gamma", first.Gamma == 1 ? null : first.Gamma),
            ("brightness", brightness < 100 ? $"{brightness}%" : null),
            ("segments", segments)));
    }

    // Both programs call any strip of this family a WS2811, whatever its colours.
    private string ChipOf(int width)
    {
        string name = _port.Protocol switch
        {
            "" or "ws2811" => width == 3 ? "ws2811" : "sk6812-rgbw",
            "sk6812" or "sk6812rgbw" => width == 3 ? "sk6812" : "sk6812-rgbw",
            "ws2812" => "ws2812b",
            _ => _port.Protocol,
        };
        if (Chip.All.Any(chip => chip.Name == name && chip.BytesPerPixel == width)) return name;
        string found = $"{_port.Title} speaks {ProblemList.Quote(_port.Protocol)}";
        _draft.Warn(found, "PixelBridge sends the signal of its 'chip', so try the strip");
        return width == 3 ? "ws2811" : "sk6812-rgbw";
    }

    private Mapping SegmentOf(PixelString part, string order)
    {
        ChannelBlock block = _row.Find(part.Channel)!;
        Address address = block.AddressOf(part.Channel);
        var span = new ChannelSpan(address, part.Cells, part.Width, Packing.Continuous, block.Size);
        var plain = new ChannelSpan(address, part.Cells, part.Width, Packing.Whole, Dmx.Merging.Universe.Slots);
        bool isPlain = plain.Runs.SequenceEqual(span.Runs);
        _sequences.Add(_port.Controller ?? _port.Title, part.Channel, span);
        int? firstByte = block.ByteOf(part.Channel);
        return _draft.Keys(
            ("name", part.Name),
            ("address", address),
            ("ddp_byte", firstByte is null ? null : _draft.DdpByte(_port.Node, firstByte.Value, span.Count)),
            ("pixels", part.Pixels),
            ("skip", Draft.Positive(part.Skip)),
            ("skip_after", Draft.Positive(part.SkipAfter)),
            ("reverse", part.Reverse ? "yes" : null),
            ("zigzag", Draft.Positive(part.Zigzag)),
            ("group", part.Group > 1 ? part.Group : null),
            ("order", part.Order == order ? null : part.Order),
            ("channels", part.Channels is "rgb" or "rgbw" ? null : part.Channels),
            ("packing", isPlain ? null : "continuous"),
            ("universe_size", isPlain ? null : block.Size));
    }
}
