using PixelBridge.Hardware;
using PixelBridge.Hardware.Boot;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Setup.Mending;

/// <summary>
/// What setup does to the boot files: it takes its own lines out, and then follows doctor's advice for what is left.
/// </summary>
internal sealed class BootMend
{
    /// <summary>There from a change that the strips need until the next boot. A Pi's clock is no guide.</summary>
    public const string RebootMark = $"{Services.RunFolder}/reboot-needed";

    private readonly SystemFiles _system;
    private readonly bool _isNeeded;

    private BootMend(SystemFiles system, IEnumerable<FileChange> steps, bool isNeeded)
    {
        _system = system;
        _isNeeded = isNeeded;
        Steps = [.. steps.Where(step => step.Before != step.After)];
    }

    /// <summary>In an order in which the Pi boots, and setup can go on or back, after any of them.</summary>
    public IReadOnlyList<FileChange> Steps { get; }

    /// <summary>What the steps come to, for each file.</summary>
    public IEnumerable<FileChange> Changes =>
        from step in Steps
        group step by step.Path into file
        select new FileChange(file.Key, file.First().Before, file.Last().After);

    /// <exception cref="ChangeException">The files cannot be read.</exception>
    public static BootMend For(Machine machine, LaneNeeds[] lanes) => Reading(() =>
    {
        var stored = new Diagnosis();
        BootSetup boot = BootSetup.Read(machine.System, stored) ?? throw new IOException(stored.Findings[0].Text);
        Examination.CheckBoot(machine, boot, lanes, stored);

        var files = new BootFiles(machine.System);
        BootSetup owners = boot with
        {
            Config = files.OwnersConfig,
            Arguments = files.OwnersArguments,
            Claims = PinClaims.Of(files.OwnersConfig, boot.Board),
        };
        var fresh = new Diagnosis();
        Examination.CheckBoot(machine, owners, [.. lanes.Select(lane => WithBufferOf(files, lane))], fresh);

        bool isNeeded = stored.Remedies.EditsBootFiles;
        var mend = new BootMend(machine.System, StepsFor(machine.System, files, fresh.Remedies), isNeeded);
        return isNeeded || mend.Changes.Any(DropsOwnLines) ? mend : new BootMend(machine.System, [], isNeeded);
    });

    /// <exception cref="ChangeException">The files cannot be read.</exception>
    public static BootMend Undo(SystemFiles system) =>
        Reading(() => new BootMend(system, StepsFor(system, new BootFiles(system), new Remedies()), isNeeded: false));

    /// <exception cref="ChangeException">A step failed, and those before it have been taken back.</exception>
    public void Apply()
    {
        var made = new Stack<FileChange>();
        try
        {
            foreach (FileChange step in Steps)
            {
                step.Make(_system);
                made.Push(step);
            }
        }
        catch (ChangeException e)
        {
            string state = TakeBack(made) ? "Nothing was changed." : "The Pi still boots; run setup again to finish.";
            throw new ChangeException($"{e.Message} {state}");
        }
        if (_isNeeded) MarkForReboot();
    }

    private static BootMend Reading(Func<BootMend> plan)
    {
        try
        {
            return plan();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new ChangeException(e.Message);
        }
    }

    // A shorter strip is no reason for a reboot, so the buffer is not made smaller.
    private static LaneNeeds WithBufferOf(BootFiles files, LaneNeeds lane)
    {
        var added = new KernelArguments(files.ArgumentsPath, string.Join(' ', files.ArgumentEdits.Added));
        if (lane.Driver != DriverKind.Spi || added.NumberOf(SpiCheck.BufferArgument) is not { } size) return lane;
        return lane with { Bytes = Math.Max(lane.Bytes, size) };
    }

    private static bool DropsOwnLines(FileChange change) =>
        ConfigText.OwnLines(change.Before ?? "").Except(ConfigText.OwnLines(change.After ?? "")).Any();

    private static IEnumerable<FileChange> StepsFor(SystemFiles system, BootFiles files, Remedies remedies)
    {
        if (remedies.OverlayPath is { } overlay)
            yield return new FileChange(overlay, Before: null, FileChange.Read(system, DpiOverlay.Shipped));

        string config = files.Stored(files.ConfigPath);
        string ownersWords = files.Owners(files.ArgumentsPath);
        var words = ArgumentEdits.Of(remedies, ownersWords);
        string storedWords = files.Stored(files.ArgumentsPath);
        var arguments = new FileChange(files.ArgumentsPath, storedWords, words.Apply(ownersWords));
        if (arguments.Before != arguments.After)
        {
            // While cmdline.txt changes, the block has the notes for the old words and the new, and none of its lines:
            // the display port must not be on without the word that keeps the console off the strips.
            IEnumerable<string> notes = files.ArgumentEdits.Notes.Union(words.Notes);
            string meanwhile = ConfigText.Append(files.Owners(files.ConfigPath), [], notes);
            yield return new FileChange(files.ConfigPath, config, meanwhile);
            yield return arguments;
            config = meanwhile;
        }

        foreach (string path in files.Included)
            yield return new FileChange(path, files.Stored(path), SwitchedOff(files, path, remedies));
        string cleared = SwitchedOff(files, files.ConfigPath, remedies);
        string mended = ConfigText.Append(cleared, remedies.AddedLines, words.Notes);
        yield return new FileChange(files.ConfigPath, config, mended);
    }

    private static string SwitchedOff(BootFiles files, string path, Remedies remedies)
    {
        // FAT does not tell capitals from small letters.
        Dictionary<int, string?> edits = [];
        foreach (var (line, kept) in remedies.EditedLines)
        {
            if (line.File.Equals(path, StringComparison.OrdinalIgnoreCase)) edits[line.Number] = kept;
        }
        return ConfigText.SwitchOff(files.Owners(path), edits);
    }

    private bool TakeBack(Stack<FileChange> made)
    {
        try
        {
            foreach (FileChange step in made) step.Reversed.Make(_system);
            return true;
        }
        catch (ChangeException)
        {
            return false;
        }
    }

    private void MarkForReboot()
    {
        try
        {
            Directory.CreateDirectory(_system.PathOf(Services.RunFolder));
            File.WriteAllText(_system.PathOf(RebootMark), "");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // The files are right, and whoever changed them is told to reboot.
        }
    }
}
