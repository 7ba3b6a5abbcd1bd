using System.Net;
using PixelBridge.Hardware.Boot;
using PixelBridge.Network;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Sheets;
using PixelBridge.Setup;
using PixelBridge.Setup.Mending;
using PixelBridge.Setup.Root;
using PixelBridge.Web;

namespace PixelBridge.Commands;

/// <summary>The steps of <c>setup</c>. Each shows its change and asks; one that fails does not stop the rest.</summary>
/// <param name="answers">Null agrees to all but the reboot.</param>
internal sealed class SetupDialogue(Machine machine, Programs programs, TextReader? answers, TextWriter output)
{
    private bool _isUnfinished;

    /// <param name="readKey">Throws <see cref="FailureException"/> if there is none to read.</param>
    public int SetUp(string patchPath, string host, Func<string> readKey)
    {
        var checkup = new Checkup(machine, patchPath, host);
        checkup.Diagnosis.WriteFindings(output);
        if (checkup.Lanes is null)
        {
            Say("Nothing has been changed. Mend the patch, and run setup again.");
            return ExitCode.Problems;
        }

        Remedies remedies = checkup.Diagnosis.Remedies;
        bool needsReboot = remedies.NeedsReboot;
        if (checkup.Mend is null) _isUnfinished = checkup.Lanes.Length > 0;
        else if (!checkup.CanMend) Say("The boot files are right for this patch.");
        else needsReboot = ChangeBootFiles(checkup.Mend);

        foreach (Chore chore in remedies.Chores) _isUnfinished |= !Offer($"Run: {chore}?", () => Run(chore));
        if (remedies.Advice.Count > 0) Say("Setup leaves upgrades to you. With the Pi on the internet, run:");
        foreach (string command in remedies.Advice) Show(command);

        IPEndPoint? page = OpenPage(checkup.Patch);
        AllowPage();
        bool rebootsNow = needsReboot && AskForReboot();
        ShowPage(page, readKey);
        return Finish(rebootsNow);
    }

    public int Undo()
    {
        BootMend? mend = null;
        if (!Try(() => mend = BootMend.Undo(machine.System))) return ExitCode.Problems;
        if (mend!.Steps.Count > 0) return Finish(ChangeBootFiles(mend) && AskForReboot());
        Say("The boot files have no lines of setup's.");
        return ExitCode.Success;
    }

    private int Finish(bool reboots)
    {
        if (reboots) Try(() => programs.Run(["systemctl", "reboot"]));
        return _isUnfinished ? ExitCode.Problems : ExitCode.Success;
    }

    private bool ChangeBootFiles(BootMend mend)
    {
        foreach (FileChange change in mend.Changes)
        {
            if (change.Before is null) Say($"{change.Path} is copied from {DpiOverlay.Shipped}.");
            else ShowChange(change.Path, change.Before, change.After ?? "");
        }
        bool isDone = Offer("Change the boot files?", mend.Apply);
        _isUnfinished |= !isDone;
        return isDone;
    }

    /// <summary>Returns where the page is from now on.</summary>
    private IPEndPoint? OpenPage(PatchResult patch)
    {
        IPEndPoint? listen = patch.Plan!.Web;
        if (listen is not null && !IPAddress.IsLoopback(listen.Address)) return listen;
        PatchFile file = patch.File!;
        if (SheetReader.IsSheet(file.Name))
        {
            Say("Skipped opening the page: a sheet has no web.listen. Name it as the 'sheet' of a YAML patch.");
            return listen;
        }

        var everywhere = new IPEndPoint(IPAddress.Any, (listen ?? ListenAddress.Default).Port);
        Try(() =>
        {
            PatchFile opened = PageOpening.Edit(patch, everywhere);
            ShowChange(file.Name, PatchText.Of(file), PatchText.Of(opened));
            if (!Ask("Open the page to the network? Anyone on it can then look; changes need the key.")) return;
            PageOpening.Save(file, opened);
            listen = everywhere;
        });
        return listen;
    }

    private void AllowPage()
    {
        if (RootSocket.IsOn(machine.System))
        {
            Say("The page may already change the boot files, the host name and the address, and reboot.");
        }
        else if (!Services.Has(machine.System, Services.RootSocket))
        {
            Say($"Skipped letting the page do all this: systemd is not running, or has no {Services.RootSocket}.");
        }
        else
        {
            Say("With its key, the page could change the boot files, the host name and the address, and reboot.");
            Offer("Let it?", () => programs.Run(["systemctl", "enable", "--now", Services.RootSocket]));
        }
    }

    private bool AskForReboot()
    {
        Say("The changes take effect at the next boot: 'sudo reboot'.");
        return answers is not null && Ask("Reboot now?");
    }

    private void ShowPage(IPEndPoint? listen, Func<string> readKey)
    {
        Say(listen is null ? "The page is off; see web.listen in the patch." : "The page is at:");
        if (listen is null) return;
        foreach (string address in AddressesOf(listen)) Show($"http://{address}/");
        try
        {
            output.WriteLine(Phrases.Printable($"Its key is {readKey()}"));
        }
        catch (FailureException)
        {
            output.WriteLine("Its key is made when PixelBridge first starts; 'sudo pixelbridge key' prints it.");
        }
    }

    private static IEnumerable<string> AddressesOf(IPEndPoint listen)
    {
        if (!PagePort.IsEverywhere(listen.Address)) return [$"{listen}"];
        IEnumerable<IPAddress> own = Link.All().Where(link => !link.IsLoopback).SelectMany(link => link.IPv4);
        return [$"{Environment.MachineName}.local:{listen.Port}", .. own.Select(each => $"{each}:{listen.Port}")];
    }

    private void Run(Chore chore) => programs.Run(chore.Call, chore.Input);

    /// <summary>True if it was agreed to and done.</summary>
    private bool Offer(string question, Action change) => Ask(question) && Try(change);

    private bool Try(Action change)
    {
        try
        {
            change();
            return true;
        }
        catch (ChangeException e)
        {
            output.WriteLine($"error: {Phrases.Printable(e.Message)}");
            _isUnfinished = true;
            return false;
        }
    }

    private bool Ask(string question)
    {
        output.Write($"{Phrases.Printable(question)} [y/N] ");
        string? answer = answers?.ReadLine();
        if (answer is null) output.WriteLine(answers is null ? "yes" : "no; --yes agrees without being asked");
        return answers is null || answer?.Trim().ToLowerInvariant() is "y" or "yes";
    }

    private void ShowChange(string path, string before, string after)
    {
        Say($"In {path}:");
        List<string> added = [.. BootConfig.Split(after)];
        foreach (string line in BootConfig.Split(before))
        {
            if (!added.Remove(line) && line != "") Show($"- {line}");
        }
        foreach (string line in added.Where(line => line != "")) Show($"+ {line}");
    }

    private void Say(string paragraph)
    {
        output.WriteLine();
        output.WriteLine(Phrases.Printable(paragraph));
    }

    private void Show(string line) => output.WriteLine($"    {Phrases.Printable(line)}");
}
