using System.Globalization;
using System.Text.RegularExpressions;
using PixelBridge.Pixels.Boards;

namespace PixelBridge.Hardware.Boot;

/// <summary>
/// The [sections] of config.txt. A filter replaces the last of its kind, kinds combine, and [all] clears them all.
/// </summary>
internal sealed partial class BootFilters
{
    private readonly Dictionary<string, bool?> _active = [];
    private readonly int? _boardType;
    private readonly string? _serial;

    public BootFilters(SystemFiles system)
    {
        string cpu = system.Read("/proc/cpuinfo") ?? "";
        if (Revision().Match(cpu) is { Success: true } revision)
            _boardType = int.Parse(revision.Groups[1].ValueSpan, NumberStyles.AllowHexSpecifier) >> 4 & 0xFF;
        if (Serial().Match(cpu) is { Success: true } serial) _serial = serial.Groups[1].Value;
        Models = ModelsOf(_boardType, system.Board);
    }

    /// <summary>The model filters that this board answers to.</summary>
    public string[] Models { get; }

    /// <summary>
    /// Whether lines here count. Null where that depends on something that only the firmware saw, such as a pin's
    /// level.
    /// </summary>
    public bool? Applies
    {
        get
        {
            if (_active.ContainsValue(false)) return false;
            return _active.ContainsValue(null) ? null : true;
        }
    }

    public void Enter(string filter)
    {
        filter = filter.Trim().ToLowerInvariant();
        if (filter == "all") _active.Clear();
        else if (filter is "none" or "tryboot") _active[filter] = false;
        else if (ModelName().IsMatch(filter)) _active["model"] = Models.Contains(filter);
        else if (filter.Split('=') is ["board-type", var type]) _active["type"] = IsBoardType(type);
        else if (filter is ['0', 'x', .. var serial]) _active["serial"] = IsSerial(serial);
        else _active[KindOf(filter)] = null;
    }

    private bool? IsBoardType(string type) => _boardType is null ? null : _boardType == BootSetting.ParseNumber(type);

    private bool? IsSerial(string serial) => _serial is null ? null : _serial == serial.PadLeft(8, '0');

    private static string KindOf(string filter) =>
        string.Concat(filter.TakeWhile(letter => char.IsLetter(letter) || letter == '_'));

    // The type field of the revision code.
    private static string[] ModelsOf(int? type, Board board) => type switch
    {
        0x04 => ["pi2"],
        0x0A => ["pi3", "cm3"],
        0x0D or 0x0E => ["pi3", "pi3+"],
        0x10 => ["pi3", "pi3+", "cm3+"],
        0x13 => ["pi4", "pi400"],
        0x14 => ["pi4", "cm4"],
        0x15 => ["pi4", "cm4s"],
        0x18 or 0x1A => ["pi5", "cm5"],
        0x19 => ["pi5", "pi500"],
        _ => board == Board.Zero2 ? ["pi0", "pi0w", "pi02"] : [board.Id],
    };

    [GeneratedRegex(@"^(pi|cm)[0-9][0-9a-z+]*$")]
    private static partial Regex ModelName();

    [GeneratedRegex(@"^Revision\s*: ([0-9a-f]{6,8})$", RegexOptions.Multiline)]
    private static partial Regex Revision();

    [GeneratedRegex(@"^Serial\s*: [0-9a-f]*([0-9a-f]{8})$", RegexOptions.Multiline)]
    private static partial Regex Serial();
}
