using System.Text;
using System.Text.RegularExpressions;

namespace PixelBridge.Hardware.Boot;

/// <summary>
/// config.txt and the files that it includes, as this board's firmware will read them at the next boot.
/// </summary>
public sealed partial class BootConfig
{
    // The firmware ignores the rest of a longer line.
    private const int LongestLine = 98;
    private const int MostFiles = 32;
    private const int LargestFile = 1 << 20;

    private readonly SystemFiles _system;
    private readonly Func<string, string[]> _linesOf;
    private readonly BootFilters _filters;
    private readonly List<BootSetting> _settings = [];
    private readonly List<BootSetting> _parameters = [];
    private readonly List<BootOverlay> _overlays = [];
    private readonly List<string> _unreadable = [];
    private readonly HashSet<string> _reading = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _files = [];
    private List<BootSetting>? _overlayParameters;

    public BootConfig(SystemFiles system) : this(system, path => LinesOf(system, path))
    {
    }

    /// <param name="linesOf">Gives the files as they would be after an edit.</param>
    internal BootConfig(SystemFiles system, Func<string, string[]> linesOf)
    {
        _system = system;
        _linesOf = linesOf;
        _filters = new BootFilters(system);
        Folder = system.BootFolder;
        Read(Path, mayBeMissing: false);
    }

    public string Folder { get; }

    public string Path => $"{Folder}/config.txt";

    /// <summary>The file with the kernel's arguments.</summary>
    public string KernelArgumentsPath => $"{Folder}/{Prefixed(this["cmdline"]?.Value ?? "cmdline.txt")}";

    /// <summary>config.txt and what it includes.</summary>
    internal IReadOnlyList<string> Files => _files;

    /// <summary>The path of an overlay's file. A README tells the firmware that a prefix has its own.</summary>
    internal string PathOfOverlay(string name)
    {
        string shared = this["overlay_prefix"]?.Value ?? "overlays/";
        bool hasOwn = File.Exists(_system.PathOf($"{Folder}/{Prefixed(shared)}README"));
        return $"{Folder}/{(hasOwn ? Prefixed(shared) : shared.TrimStart('/'))}{name}.dtbo";
    }

    /// <summary>The model filters that this board answers to, such as pi4 and cm4.</summary>
    public IReadOnlyList<string> Models => _filters.Models;

    /// <summary>In order, apart from overlays and their parameters.</summary>
    public IReadOnlyList<BootSetting> Settings => _settings;

    /// <summary>Everything on <c>dtparam</c> lines, in order.</summary>
    public IReadOnlyList<BootSetting> Parameters => _parameters;

    public IReadOnlyList<BootOverlay> Overlays => _overlays;

    /// <summary>Why the picture is not whole, in sentences with a remedy.</summary>
    public IReadOnlyList<string> Unreadable => _unreadable;

    /// <summary>The last setting of this name, which is the one that counts.</summary>
    public BootSetting? this[string name] => _settings.FindLast(setting => setting.Name == name);

    /// <summary>The lines of a boot file, byte for byte, since the firmware knows no encodings.</summary>
    /// <exception cref="IOException">The message says why not, and what to do.</exception>
    public static string[] LinesOf(SystemFiles system, string path) => Split(TextOf(system, path));

    internal static string[] Split(string text) => [.. text.Split('\n').Select(line => line.TrimEnd('\r'))];

    /// <summary>What the firmware reads of a line.</summary>
    internal static string StatementOf(string line) => line[..Math.Min(line.Length, LongestLine)].Split('#')[0].Trim();

    /// <summary>One character for each byte.</summary>
    /// <exception cref="IOException">The message says why not, and what to do.</exception>
    internal static string TextOf(SystemFiles system, string path)
    {
        try
        {
            var file = new FileInfo(system.PathOf(path));
            if (file.Length > LargestFile) throw new InvalidDataException("it is too large to be a boot file");
            string text = Encoding.Latin1.GetString(File.ReadAllBytes(file.FullName));
            if (text.Contains('\0'))
                throw new InvalidDataException("the firmware cannot read it either; save it as ASCII, not UTF-16");
            if (Split(text).Any(line => line.Contains('\r')))
                throw new InvalidDataException("it has old Mac line ends; save it with those of Unix or Windows");
            return text;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new IOException($"{path} cannot be read: {WhyUnreadable(e)}");
        }
    }

    private static string WhyUnreadable(Exception e) => e switch
    {
        FileNotFoundException or DirectoryNotFoundException => "there is no such file; is the boot partition mounted?",
        UnauthorizedAccessException => "permission is denied; run this with sudo.",
        _ => $"{e.Message.TrimEnd('.')}.",
    };

    private string Prefixed(string file) => file.StartsWith('/') ? file[1..] : this["os_prefix"]?.Value + file;

    private void Read(string path, bool mayBeMissing)
    {
        if (mayBeMissing && !File.Exists(_system.PathOf(path))) return;
        bool isCycle = !_reading.Add(path);
        if (!isCycle) _files.Add(path);
        if (isCycle || _files.Count > MostFiles)
        {
            _unreadable.Add($"{path} is included over and over; remove the include that leads back to it.");
            return;
        }
        try
        {
            foreach (var (index, text) in _linesOf(path).Index()) ReadLine(path, index + 1, text);
        }
        catch (IOException e)
        {
            _unreadable.Add(e.Message);
        }
        _reading.Remove(path);
    }

    private void ReadLine(string file, int number, string text)
    {
        const string ByteOrderMark = "\u00EF\u00BB\u00BF";
        bool marked = text.StartsWith(ByteOrderMark, StringComparison.Ordinal);
        if (marked) text = text[ByteOrderMark.Length..];
        string statement = StatementOf(text);
        if (statement is ['[', .. var filter, ']']) _filters.Enter(filter);
        if (_filters.Applies == false || Statement().Match(statement) is not { Success: true } match) return;

        string typed = match.Groups["name"].Value;
        string value = match.Groups["value"].Value;
        string name = typed.ToLowerInvariant();
        bool plain = !marked && name == typed && match.Groups["gap"].Length == 1 && !value.Any(char.IsWhiteSpace);
        var line = new BootLine(file, number, text, plain && _filters.Applies == true);
        switch (name)
        {
            case "include":
                Read($"{Folder}/{value.TrimStart('/')}", mayBeMissing: true);
                break;
            case "dtoverlay" or "device_tree_overlay":
                string[] parts = value.Split([',', ':'], 2, StringSplitOptions.TrimEntries);
                _overlayParameters = parts[0] == "" ? null : ParametersOf(line, parts.ElementAtOrDefault(1) ?? "");
                if (_overlayParameters is not null) _overlays.Add(new BootOverlay(line, parts[0], _overlayParameters));
                break;
            case "dtparam" or "device_tree_param":
                _parameters.AddRange(ParametersOf(line, value));
                _overlayParameters?.AddRange(ParametersOf(line, value));
                break;
            default:
                _settings.Add(new BootSetting(line, statement, name, value));
                break;
        }
    }

    private static List<BootSetting> ParametersOf(BootLine line, string list) =>
    [
        .. from text in list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
           let parts = text.Split('=', 2, StringSplitOptions.TrimEntries)
           select new BootSetting(line, text, parts[0], parts.ElementAtOrDefault(1) ?? ""),
    ];

    [GeneratedRegex(@"^(?<name>\w+)(?<gap>\s*=\s*|\s+)(?<value>.*)$")]
    private static partial Regex Statement();
}
