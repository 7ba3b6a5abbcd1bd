using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Mapping;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Config;

/// <summary>Reads the segments of one output. <paramref name="chip"/> is null if the output's was wrong.</summary>
internal sealed class SegmentReader(Chip? chip, InputSettings input, ProblemList problems)
{
    private const int Most = Limits.PixelsPerOutput;
    private const string EffectsRemedy = "use on or off: the console chooses the effect, with the third slot";

    public static bool IsPermutation(string letters, string dies) =>
        letters.Length == dies.Length && dies.All(letters.Contains);

    /// <summary>An output's or a segment's. Null if there is none, or it is wrong.</summary>
    public static string? ReadOrder(Fields fields, Chip? chip)
    {
        if (fields.Text("order") is not { } text || chip is null) return null;
        if (IsPermutation(Spelling.Fold(text), chip.Dies)) return Spelling.Fold(text);
        string found = $"'order' is {Quote(text)}, but {chip.Name} has the colours {chip.Dies}";
        fields.Refuse("order", found, $"name each once: {chip.Order}");
        return null;
    }

    /// <param name="order">Null for the output's.</param>
    public SegmentConfig Read(Fields fields, string? name, string? order, bool isFirst)
    {
        int errors = problems.Errors;
        if (isFirst) fields.Require("address", "1/1");
        int? pixels = ReadPixels(fields);
        MatrixLayout? matrix = LayoutReader.ReadMatrix(fields);
        pixels ??= matrix?.Size.Count;
        var layout = new SegmentLayout(pixels ?? 1, ReadChannels(fields))
        {
            Skip = fields.Whole("skip", 0, Most) ?? 0,
            SkipAfter = fields.Whole("skip_after", 0, Most) ?? 0,
            Rotate = fields.Whole("rotate", 0, Most) ?? 0,
            Matrix = matrix,
            Order = order,
            Reverse = fields.Switch("reverse") ?? false,
            Zigzag = fields.Whole("zigzag", 0, Most) ?? 0,
            Group = fields.Whole("group", 1, Most) ?? 1,
            Depth = fields.Either("depth", 8, 16, "bit") ?? 8,
            White = fields.Word<WhiteMode>("white") ?? WhiteMode.Extract,
            WhiteKelvin = fields.Whole("white_kelvin", 2000, 10_000, "K"),
            HasEffects = fields.Value("effects", Quantities.Switch, EffectsRemedy) ?? false,
        };
        var segment = new SegmentConfig(
            Fields: fields,
            Name: name,
            Address: fields.Address("address", input.ArtNetOffset),
            Layout: layout,
            Packing: fields.Word<Packing>("packing") ?? Packing.Whole,
            UniverseSize: fields.Whole("universe_size", 1, Universe.Slots) ?? Universe.Slots,
            Master: fields.Address("master", input.ArtNetOffset),
            DdpByte: fields.Whole("ddp_byte", 0, int.MaxValue));

        SegmentConfig unsound = segment with { Layout = null };
        if (problems.Errors > errors || pixels is null || chip is null) return unsound;
        CheckTogether(segment, layout, chip);
        bool lacksAddress = isFirst && segment.Address is null;
        return problems.Errors > errors || lacksAddress ? unsound : segment;
    }

    private static int? ReadPixels(Fields fields)
    {
        if (!fields.Has("matrix")) fields.Require("pixels", "60");
        if (fields["pixels"] is not Scalar { Text: var text } || !LayoutReader.IsSize(text))
            return fields.Whole("pixels", 1, Most, why: ", which is the limit of pixels on one output");
        fields.Refuse("pixels", $"'pixels' is {Quote(text)}", "give one number, or put columns by rows under 'matrix'");
        return null;
    }

    private string ReadChannels(Fields fields)
    {
        if (fields.Text("channels") is not { } text || chip is null) return chip?.Dies ?? "";
        string letters = Spelling.Fold(text);
        var (extra, choices) = chip.Family switch
        {
            ChipFamily.Rgbw => (IsPermutation(letters, "rgb"), "rgbw or rgb in any order, or i"),
            ChipFamily.Wwa => (letters == "it", "cwa in any order, i or it"),
            _ => (false, "rgb in any order, or i"),
        };
        if (extra || letters == "i" || IsPermutation(letters, chip.Dies)) return letters;
        fields.Refuse("channels", $"'channels' is {Quote(text)}, which {chip.Name} cannot show", $"use {choices}");
        return chip.Dies;
    }

    private void CheckTogether(SegmentConfig segment, SegmentLayout layout, Chip known)
    {
        Fields fields = segment.Fields;
        LayoutReader.Check(fields, layout);
        if (segment.Address?.Slot > segment.UniverseSize)
        {
            string found = $"{segment.Address} lies past universe_size {segment.UniverseSize}";
            fields.Refuse("address", found, "use a lower slot");
        }
        if (segment.Packing == Packing.Whole && layout.SlotsPerFixture > segment.UniverseSize)
        {
            string taker = layout.HasEffects ? "a segment with effects" : "one pixel";
            string found = $"{taker} takes {layout.SlotsPerFixture} slots, more than universe_size";
            fields.Refuse("universe_size", found, "use 510 or 512");
        }
        if (segment.Master is not null && input.Protocols is [Protocol.Ddp])
        {
            const string Found = "a master is a DMX channel, but only DDP is received";
            fields.Refuse("master", Found, "add sacn or artnet to 'protocols'");
        }
        if (segment.DdpByte is not null && !input.Protocols.Contains(Protocol.Ddp))
        {
            const string Found = "'ddp_byte' does nothing, since DDP is not received";
            problems.Warning(fields.PlaceOf("ddp_byte"), Found, "add ddp to 'protocols', under 'input:'");
        }
        if (layout is { Zigzag: > 0, Matrix: null } && layout.Pixels % layout.Zigzag != 0)
        {
            string found = $"{layout.Pixels} pixels do not fill rows of {layout.Zigzag}";
            problems.Warning(fields.PlaceOf("zigzag"), found, "check both numbers");
        }

        foreach (string key in ((string[])["white", "white_kelvin"]).Where(fields.Has))
        {
            if (known.Family != ChipFamily.Rgbw || layout.Channels.Length != 3)
            {
                string found = $"'{key}' needs 'channels: rgb' on an RGBW chip";
                problems.Warning(fields.PlaceOf(key), found, "set that, or remove it");
            }
        }
    }
}
