using System.Text.RegularExpressions;
using PixelBridge.Patching.Config;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Patching.Import;

/// <summary>What "Pixel Tape 60 px" or "RGBW, 240 DMX" tells. Each is null if the words do not say.</summary>
internal sealed partial record FixtureWords(string Mode, string Type)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase;

    /// <summary>The letters of a cell. <see cref="PaperOrders"/> decides whose order they are in.</summary>
    public string? ModeChannels => LettersIn(Mode);

    /// <summary>The letters in a type are as likely the strip's own order, so only their number counts.</summary>
    public string? TypeChannels => LettersIn(Type) is { } letters ? "rgbw"[..letters.Length] : null;

    public int? Cells => NumberIn(CellCount()) ?? Matrix?.Count;

    public GridSize? Matrix => SizeIn(Grid().Match(Both));

    public bool SuggestsMatrix => Matrix is not null || MatrixWord().IsMatch(Both);

    public int? Footprint => NumberIn(SlotCount());

    public bool HasSixteenBits => SixteenBits().IsMatch(Both);

    public bool SuggestsPixels => PixelWord().IsMatch(Both) || LettersIn(Both) is not null || ChipName is not null;

    /// <summary>One of ours, or else as it is written, for the reader to refuse.</summary>
    public string? ChipName
    {
        get
        {
            if (PartNumber().Match(Type) is not { Success: true } part) return null;
            string rest = Spelling.Fold(Type[part.Index..]);
            IEnumerable<string> fitting =
                from chip in Chip.All
                let name = Spelling.Fold(chip.Name)
                where rest.StartsWith(name, StringComparison.Ordinal) && name.Length >= Spelling.Fold(part.Value).Length
                select chip.Name;
            return fitting.MaxBy(name => name.Length) ?? part.Value;
        }
    }

    private string Both => $"{Mode} | {Type}";

    /// <summary>Null unless the cell holds columns by rows and nothing else.</summary>
    public static GridSize? MatrixOf(string cell) =>
        Grid().Match(cell) is var match && match.Length == cell.Length ? SizeIn(match) : null;

    private static GridSize? SizeIn(Match match) =>
        match.Success ? new(int.Parse(match.Groups[1].ValueSpan), int.Parse(match.Groups[2].ValueSpan)) : null;

    private static string? LettersIn(string words) => Colours().Matches(words)
        .Select(match => match.Value.ToLowerInvariant())
        .FirstOrDefault(letters => SegmentReader.IsPermutation(letters, "rgbw"[..letters.Length]));

    private int? NumberIn(Regex pattern) =>
        pattern.Match(Both) is { Success: true } match ? int.Parse(match.Groups["n"].ValueSpan) : null;

    // An Eos writes underscores for spaces, so \b will not do.
    [GeneratedRegex("(?<![a-wyz])[rgbw]{3,4}(?![a-z+])", AnyCase)]
    private static partial Regex Colours();

    // 60 px, 60 x RGB and RGB x 60, but not 60 pixels/m or 8 x 32 px.
    [GeneratedRegex(
        "(?<![a-z0-9.,]|[0-9] ?[x×*] ?)(?<n>[0-9]{1,4})[ _-]?" +
        "((px|pixels?|cells?|nodes?)(?![a-z]|[ _]?(/|per))|x[ _]?[rgb]{3})|" +
        "[rgbw]{3}[ _]x[ _]?(?<n>[0-9]{1,4})(?![0-9])", AnyCase)]
    private static partial Regex CellCount();

    // 16x16, but not 16x16 mm, 4x10W or 1x60.
    [GeneratedRegex(
        "(?<![a-z0-9.,])([2-9]|[1-9][0-9]{1,2}) ?[x×*] ?([2-9]|[1-9][0-9]{1,2})" +
        "(?![.,]?[0-9]|[ _]?([cm]?m|in|ft|w)(?![a-z]))", AnyCase)]
    private static partial Regex Grid();

    [GeneratedRegex("panel|matrix", AnyCase)]
    private static partial Regex MatrixWord();

    [GeneratedRegex("(?<![a-z0-9.,])(?<n>[0-9]{1,5})[ _-]?(ch|chan|channels?|dmx|slots?)(?![a-z])", AnyCase)]
    private static partial Regex SlotCount();

    [GeneratedRegex("(?<![0-9])16[ _-]?b(it)?(?![a-z])", AnyCase)]
    private static partial Regex SixteenBits();

    [GeneratedRegex("pix|[0-9 _]px|tape|strip|string|matrix", AnyCase)]
    private static partial Regex PixelWord();

    [GeneratedRegex("(?<![a-z])(skc?|ws|apa|tm|ucs|gs|lpd|sm)[ -]?[0-9]{3,5}[a-z]?(?![0-9])", AnyCase)]
    private static partial Regex PartNumber();
}
