using Microsoft.AspNetCore.Http;
using PixelBridge.Patching;
using PixelBridge.Reloading;
using PixelBridge.Reports;
using PixelBridge.Setup;
using PixelBridge.Setup.Mending;
using PixelBridge.Setup.Root;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace PixelBridge.Web;

/// <summary>Doctor's findings for the stored patch, their remedy, and a reboot.</summary>
internal sealed class SetupRoutes
{
    private static readonly TimeSpan ReportLife = TimeSpan.FromSeconds(3);

    private readonly NodeOptions _options;
    private readonly NextBoot _nextBoot;
    private readonly RootAccess _root;
    private readonly Cached<DoctorReport> _report;

    public SetupRoutes(NodeOptions options, NextBoot nextBoot, RootAccess root)
    {
        _options = options;
        _nextBoot = nextBoot;
        _root = root;
        _report = new Cached<DoctorReport>(ReportLife, () => Task.FromResult(Report()));
    }

    public async Task Doctor(HttpContext http)
    {
        // A save to the patch or its sheet replaces a file in this folder.
        string path = Path.GetFullPath(_options.PatchPath);
        DateTime folderTime = Directory.GetLastWriteTimeUtc(Path.GetDirectoryName(path) ?? path);
        DoctorReport report = await _report.Get((folderTime, File.GetLastWriteTimeUtc(path), _nextBoot.Node));
        await http.Send(Status200OK, report with { MayChange = _root.IsOn }, Json.Default.DoctorReport);
    }

    public async Task Mend(HttpContext http)
    {
        if (!_root.IsOn)
        {
            await http.Refuse(Status503ServiceUnavailable, RootAccess.Off);
            return;
        }
        Checkup checkup = Examine();
        if (checkup is not { Mend: not null, Lanes: { } lanes })
        {
            var cause = checkup.Diagnosis.Findings.FirstOrDefault(finding => finding.Verdict == Verdict.Problem);
            string why = $"Nothing was changed. {cause.Text ?? "This machine has no boot files of a Raspberry Pi."}";
            var reply = new Reply(why, [.. checkup.Patch.Problems.Select(ProblemReport.Of)]);
            await http.Send(Status422UnprocessableEntity, reply, Json.Default.Reply);
            return;
        }
        await RootAccess.Relay(http, await Write(lanes), Status200OK);
    }

    /// <summary>Fits boot lines that await a reboot to the stored patch. Returns why that failed, if it did.</summary>
    public async Task<string?> MendAgain()
    {
        if (!File.Exists(_options.System.PathOf(BootMend.RebootMark))) return null;
        return Examine() is { CanMend: true, Lanes: { } lanes } ? (await Write(lanes)).Error : null;
    }

    public async Task Reboot(HttpContext http) =>
        await RootAccess.Relay(http, await _root.Ask(new RootRequest(RootAction.Reboot)), Status202Accepted);

    private async Task<RootAnswer> Write(LaneNeeds[] lanes)
    {
        RootAnswer answer = await _root.Ask(new RootRequest(RootAction.MendBoot, lanes));
        _report.Forget();
        return answer;
    }

    private Checkup Examine()
    {
        Machine machine = Machine.Local with { System = _options.System, IsDaemon = true };
        return new Checkup(machine, _options.PatchPath, _nextBoot.Node);
    }

    private DoctorReport Report()
    {
        Checkup checkup = Examine();
        Diagnosis diagnosis = checkup.Diagnosis;
        bool isRenamed = _nextBoot.Node != _options.Host;
        if (isRenamed) diagnosis.Note($"This node goes by its old name, {_options.Host}, until the next reboot.");
        var steps = diagnosis.Remedies.Steps();
        return new DoctorReport(
            Findings: [.. diagnosis.Findings.Select(each => new FindingReport(Phrases.Key(each.Verdict), each.Text))],
            Remedies: [.. steps.Select(each => new RemedyReport(each.Instruction, [.. each.Lines]))],
            CanMend: checkup.CanMend,
            NeedsReboot: checkup.NeedsReboot || (isRenamed && !checkup.CanMend),
            MayChange: false);
    }
}
