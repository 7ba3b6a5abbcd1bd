using System.Globalization;
using System.Text.RegularExpressions;

namespace PixelBridge.Setup.Verifying.Captures;

/// <summary>
/// Saleae's CSV, which has a row for each change with its time in seconds; and sigrok's, which gives its rate and
/// channels in comments, and then has a row for each sample, or rows with times.
/// </summary>
internal sealed partial class CsvReader(TextLines lines, Capture capture)
{
    private const int MostLinesAboveHeading = 100;
    private const double LatestNanoseconds = 1e15;
    private const string AsExported = "use the file as the analyser exported it, not as a spreadsheet saved it";

    private string[] _names = [];
    private char _separator;
    private bool _hasTimes;
    private bool _isInSeconds;

    // Nanoseconds for each unit of the time column. For sigrok's, the first row decides.
    private double? _unit;

    public void Read()
    {
        ReadHeading();
        capture.SetChannels(_names);
        long rows = 0;
        double at = double.NegativeInfinity;
        for (; !lines.Current.IsEmpty; lines.MoveNext())
        {
            var cells = new CsvCells(lines.Current, _separator);
            if (cells.AreDone) continue;
            if (lines.IsUnended && LacksCells(cells)) throw lines.Refuse("the file was cut short inside this line");
            at = _hasTimes ? TimeOf(cells.Next(), at) : rows * capture.Sample!.Value;
            for (int channel = 0; channel < _names.Length; channel++)
                capture.Set(channel, at, LevelOf(cells.Next(), channel));
            if (!cells.AreDone) throw lines.Refuse("it has more cells than the heading");
            rows++;
        }
        if (rows == 0) throw lines.Refuse("there is no row under the heading");
        capture.End(at + (capture.Sample ?? 0));
    }

    private bool LacksCells(CsvCells row) => row.Rest().Length < _names.Length + (_hasTimes ? 1 : 0);

    // Stops on the first row.
    private void ReadHeading()
    {
        for (int skipped = 0; skipped < MostLinesAboveHeading && !lines.Current.IsEmpty; skipped++)
        {
            string line = lines.Current.ToString();
            _separator = CsvCells.SeparatorOf(line);
            string[] cells = new CsvCells(line, _separator).Rest();
            if (line.TrimStart('"') is [';' or '#', .. var comment]) TakeComment(comment);
            else if (cells is [var first, ..] && TakeHeading(first, cells)) return;
            lines.MoveNext();
        }
        throw new CaptureException(
            "it is not a sigrok .sr file, a VCD, or a CSV with a heading such as 'Time [s],Channel 0'",
            "save or export the capture as one of those");
    }

    private void TakeComment(string comment)
    {
        if (comment.Split(':', 2, StringSplitOptions.TrimEntries) is not [var key, var value]) return;
        if (key == "Samplerate") capture.SetRate(value);
        if (key.StartsWith("Channels (", StringComparison.Ordinal))
            _names = new CsvCells(value.TrimEnd('"'), CsvCells.SeparatorOf(value)).Rest();
    }

    private bool TakeHeading(string first, string[] cells)
    {
        if (Seconds().IsMatch(first))
        {
            _isInSeconds = true;
            _hasTimes = true;
            _unit = 1e9;
            _names = cells[1..];
            lines.MoveNext();
            return true;
        }
        if (cells.Any(Seconds().IsMatch)) throw lines.Refuse("the time is not the first column", "move it there");

        _hasTimes = SigrokTime().IsMatch(first);
        if (capture.Sample is not null && cells.Length >= _names.Length)
        {
            TakeSigrokHeading(cells);
            return true;
        }
        bool lacksRate = (_hasTimes && cells.Length > 1) || first is "logic" or "Sample";
        if (!lacksRate) return false;
        throw lines.Refuse(
            "the file gives neither times in seconds nor its sample rate",
            "export it from Logic with time stamps, or from sigrok with its header");
    }

    // sigrok labels its columns with their names, with their units, or not at all.
    private void TakeSigrokHeading(string[] cells)
    {
        bool isRow = cells.All(cell => cell.All(char.IsAsciiDigit)) && !cells.SequenceEqual(_names);
        _hasTimes |= isRow && _names.Length > 0 && cells.Length > _names.Length;
        string[] labels = _hasTimes ? cells[1..] : cells;
        if (labels.Length != _names.Length)
            _names = [.. labels.Select((label, index) => isRow || label == "logic" ? $"D{index}" : label)];
        if (!isRow) lines.MoveNext();
    }

    private double TimeOf(ReadOnlySpan<char> cell, double before)
    {
        double? time = NumberIn(cell);
        if (time is not null) _unit ??= SigrokUnit(time.Value, capture.Sample!.Value);
        if (time * _unit is not (> -LatestNanoseconds and < LatestNanoseconds and double at))
        {
            string remedy = cell.Contains(':') ? "export it again, without ISO 8601 times" : AsExported;
            throw lines.Refuse($"'{CaptureException.Tame(cell)}' is not a time", remedy);
        }
        if (at > before) return at;
        throw lines.Refuse($"the time {CaptureException.Tame(cell)} is no later than the one before", AsExported);
    }

    // sigrok's times are whole, so a point or a comma in one is a spreadsheet's mark for thousands.
    private double? NumberIn(ReadOnlySpan<char> cell)
    {
        NumberStyles style = _isInSeconds ? NumberStyles.Float : NumberStyles.None;
        if (cell.Contains(',')) cell = cell.ToString().Replace(',', '.');
        return double.TryParse(cell, style, null, out double number) ? number : null;
    }

    // The unit is the largest of s, ms, µs and so on that fits in a sample. libsigrok 0.5 then rounds a sample down to
    // whole units and counts from one sample, so at 24 MHz its 41 means 41.67. Later ones count exactly, from zero.
    private static double SigrokUnit(double firstTime, double sample)
    {
        double unit = 1e9;
        while (unit > sample) unit /= 1000;
        double step = Math.Floor(sample / unit);
        return firstTime > 0 && firstTime % step == 0 ? sample / step : unit;
    }

    private bool? LevelOf(ReadOnlySpan<char> cell, int channel) => cell switch
    {
        "0" or "0.0" => false,
        "1" or "1.0" => true,
        "X" or "x" => null,
        "" => throw lines.Refuse($"there is no level for {CaptureException.Tame(_names[channel])}"),
        _ => throw lines.Refuse(
            $"{CaptureException.Tame(_names[channel])} is '{CaptureException.Tame(cell)}', not 0 or 1",
            "export only digital channels, with a column for each"),
    };

    [GeneratedRegex(@"^time\s*[\[(]s[\])]$", RegexOptions.IgnoreCase)]
    private static partial Regex Seconds();

    [GeneratedRegex("^(time|samples|(milli|micro|nano|pico|femto)?seconds)$", RegexOptions.IgnoreCase)]
    private static partial Regex SigrokTime();
}
