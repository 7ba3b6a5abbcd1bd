using System.Text.RegularExpressions;
using PixelBridge.Hardware;
using PixelBridge.Hardware.Boot;

namespace PixelBridge.Setup.Mending;

/// <summary>The boot files as they are on the card, and as they would be without setup's lines.</summary>
internal sealed partial class BootFiles
{
    private readonly SystemFiles _system;
    private readonly Dictionary<string, string> _texts = new(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="IOException">The message says why not, and what to do.</exception>
    public BootFiles(SystemFiles system)
    {
        _system = system;
        ConfigPath = $"{system.BootFolder}/config.txt";
        Read(ConfigPath);
        Included = [.. _texts.Keys.Where(path => path != ConfigPath)];
        OwnersConfig = new BootConfig(system, path => BootConfig.Split(Owners(path)));
        ArgumentsPath = OwnersConfig.KernelArgumentsPath;
        _texts[ArgumentsPath] = BootConfig.TextOf(system, ArgumentsPath);
        ArgumentEdits = ArgumentEdits.FromNotes(ConfigText.Notes(_texts[ConfigPath]));
    }

    public string ConfigPath { get; }

    public string ArgumentsPath { get; }

    /// <summary>Under any filter, since the card may have been set up in another model.</summary>
    public string[] Included { get; }

    public BootConfig OwnersConfig { get; }

    public KernelArguments OwnersArguments => new(ArgumentsPath, BootConfig.Split(Owners(ArgumentsPath))[0]);

    /// <summary>Those that setup has made.</summary>
    public ArgumentEdits ArgumentEdits { get; }

    public string Stored(string path) => _texts.GetValueOrDefault(path) ?? BootConfig.TextOf(_system, path);

    /// <summary>Without setup's lines or words.</summary>
    public string Owners(string path) =>
        path == ArgumentsPath ? ArgumentEdits.TakeBack(Stored(path)) : ConfigText.TakeBack(Stored(path));

    private void Read(string path)
    {
        if (!_texts.TryAdd(path, BootConfig.TextOf(_system, path))) return;
        foreach (Match include in Include().Matches(_texts[path]))
        {
            string file = $"{_system.BootFolder}/{include.Groups[1].Value.Trim().TrimStart('/')}";
            if (File.Exists(_system.PathOf(file))) Read(file);
        }
    }

    [GeneratedRegex(@"^[^#\w\n]*include[ \t=]+([^#\n]+)", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Include();
}
