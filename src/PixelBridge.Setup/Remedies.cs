using PixelBridge.Hardware.Boot;

namespace PixelBridge.Setup;

/// <summary>
/// The edits and commands that all the problems call for, gathered so that each line of a file is visited once.
/// </summary>
internal sealed class Remedies
{
    private readonly Dictionary<BootLine, HashSet<string>> _dropped = [];
    private readonly HashSet<BootLine> _commentedOut = [];
    private readonly List<(string File, string Text)> _appended = [];
    private readonly List<(string File, string Text)> _addedArguments = [];
    private readonly List<(string File, string Text)> _removedArguments = [];
    private readonly List<string> _advice = [];
    private readonly List<Chore> _chores = [];
    private bool _reboot;
    private bool _restart;

    /// <summary>The lines to make comments, each with what is to stand in its place, if anything.</summary>
    public IEnumerable<(BootLine Line, string? Kept)> EditedLines =>
        from line in _commentedOut.Union(_dropped.Keys)
        orderby line.File, line.Number
        select (line, WhatStays(line));

    public IEnumerable<string> AddedLines => TextsOf(_appended);

    public IEnumerable<string> AddedArguments => TextsOf(_addedArguments);

    public IEnumerable<string> RemovedArguments => TextsOf(_removedArguments);

    /// <summary>Where the package's overlay is to be copied to.</summary>
    public string? OverlayPath { get; private set; }

    /// <summary>Commands that take too long, or risk too much, to be run for the user.</summary>
    public IReadOnlyList<string> Advice => _advice;

    public IEnumerable<Chore> Chores
    {
        get
        {
            IEnumerable<Chore> chores = _chores.DistinctBy(chore => chore.ToString());
            return _restart && !NeedsReboot ? chores.Append(new(["systemctl", "restart", "pixelbridge"])) : chores;
        }
    }

    public bool EditsBootFiles => OverlayPath is not null || EditedLines.Any() || _appended.Count > 0 || EditsArguments;

    public bool NeedsReboot => _reboot || EditsBootFiles;

    private bool EditsArguments => _addedArguments.Count + _removedArguments.Count > 0;

    public void Append(BootConfig config, params IEnumerable<string> lines) =>
        _appended.AddRange(lines.Select(line => (config.Path, line)));

    /// <summary>Other parameters on the same line stay.</summary>
    public void Remove(IEnumerable<BootSetting> settings)
    {
        foreach (BootSetting setting in settings)
        {
            _dropped.TryAdd(setting.Line, []);
            _dropped[setting.Line].Add(setting.Text);
        }
    }

    public void Remove(BootOverlay overlay) => _commentedOut.Add(overlay.Line);

    public void Remove(PinClaim claim)
    {
        Remove(claim.Settings);
        if (claim.Overlay is { } overlay) Remove(overlay);
    }

    public void RemoveArguments(KernelArguments arguments, IEnumerable<string> words) =>
        _removedArguments.AddRange(words.Select(word => (arguments.Path, word)));

    /// <summary>In place of any other value that it has.</summary>
    public void SetArgument(KernelArguments arguments, string word)
    {
        RemoveArguments(arguments, arguments.Named(word.Split('=')[0]).Where(other => other != word));
        if (!arguments.Words.Contains(word)) _addedArguments.Add((arguments.Path, word));
    }

    public void CopyOverlay(string path) => OverlayPath = path;

    public void Advise(params string[] commands) => _advice.AddRange(commands.Except(_advice));

    public void Run(params string[] call) => _chores.Add(new Chore(call));

    public void Write(string path, string line) => _chores.Add(new Chore(["tee", path], line));

    public void Reboot() => _reboot = true;

    public void RestartService() => _restart = true;

    /// <summary>Lines are made comments, not deleted, so that the numbers of the later ones hold.</summary>
    public IEnumerable<(string Instruction, IEnumerable<string> Lines)> Steps()
    {
        foreach (var (line, kept) in EditedLines)
        {
            yield return kept is not null
                ? ($"In {line.File}, change line {line.Number} to:", [kept])
                : ($"In {line.File}, put a # before line {line.Number}:", [line.Text.Trim()]);
        }

        // The file may end inside a section for another model.
        foreach (var file in ByFile(_appended)) yield return ($"At the end of {file.Key}, add:", file.Prepend("[all]"));
        foreach (var file in ByFile(_removedArguments)) yield return ($"In {file.Key}, remove:", file);
        foreach (var file in ByFile(_addedArguments))
            yield return ($"In {file.Key}, add to the end of the first line, after a space:", [string.Join(' ', file)]);

        List<string> commands = [.. _advice, .. Chores.Select(chore => chore.ToString())];
        if (OverlayPath is not null) commands.Insert(0, $"sudo cp {DpiOverlay.Shipped} {OverlayPath}");
        if (NeedsReboot) commands.Add("sudo reboot");
        if (commands.Count > 0) yield return ("Run:", commands);
    }

    private static IEnumerable<string> TextsOf(List<(string File, string Text)> edits) =>
        edits.Select(edit => edit.Text).Distinct();

    private static IEnumerable<IGrouping<string, string>> ByFile(List<(string File, string Text)> edits) =>
        edits.Distinct().GroupBy(edit => edit.File, edit => edit.Text);

    private string? WhatStays(BootLine line)
    {
        string statement = BootConfig.StatementOf(line.Text);
        if (_commentedOut.Contains(line) || _dropped[line].Contains(statement)) return null;
        if (statement.Split('=', 2) is not [var name, var list]) return null;
        string[] parameters = list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        string[] kept = [.. parameters.Where(text => !_dropped[line].Contains(text))];
        return kept.Length > 0 ? $"{name.Trim()}={string.Join(',', kept)}" : null;
    }
}
