using PixelBridge.Patching;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Boards;

namespace PixelBridge.Setup.Mending;

/// <summary>A stored patch held against this Pi: the one answer that doctor, setup and the page all give.</summary>
internal sealed class Checkup
{
    public Checkup(Machine machine, string patchPath, string host)
    {
        Board board = machine.System.Board;
        Patch = PatchLoader.Load(patchPath, new Target(board, host));
        foreach (Problem problem in Patch.Problems)
        {
            if (problem.Severity == Severity.Error) Diagnosis.Problem(problem.ToString());
            else Diagnosis.Note(problem.ToString());
        }

        if (Patch.Plan?.NodeOf(host) is { } node)
        {
            IEnumerable<string> kinds = node.Lanes.Select(lane => Phrases.Key(lane.Device.Driver)).Distinct();
            string outputs = Phrases.Count(node.Outputs.Count, "output");
            string where = board == Board.Any ? "" : $" of a {board.Name}";
            Diagnosis.Ok($"{patchPath} is good: {outputs} on the {string.Join(" and ", kinds)} driver{where}.");
            Examination.Run(machine, node, Diagnosis);
            Lanes = LaneNeeds.Of(node);
            if (board != Board.Any) PlanMend(machine, Lanes);
        }
        else if (Patch.Plan is not null)
        {
            Diagnosis.Problem(
                $"The patch has no output for this host, '{host}'; " +
                "change the host name or a 'node' key, or give --node.");
        }

        if (!machine.IsDaemon && Services.IsDaemonStopped(machine.System))
        {
            Diagnosis.Problem("The service is stopped, so the strips follow no console.")
                .Run("systemctl", "start", "pixelbridge");
        }
    }

    public Diagnosis Diagnosis { get; } = new();

    public PatchResult Patch { get; }

    /// <summary>Null if the patch has errors, or nothing for this host.</summary>
    public LaneNeeds[]? Lanes { get; }

    /// <summary>Null too if this is no Pi, or its boot files cannot be read.</summary>
    public BootMend? Mend { get; private set; }

    public bool CanMend => Mend?.Steps.Count > 0;

    /// <summary>The boot files are right, and a reboot is the next thing to try.</summary>
    public bool NeedsReboot { get; private set; }

    private void PlanMend(Machine machine, LaneNeeds[] lanes)
    {
        try
        {
            Mend = BootMend.For(machine, lanes);
        }
        catch (ChangeException e)
        {
            if (lanes.Length > 0) Diagnosis.Problem(e.Message);
            return;
        }

        Remedies remedies = Diagnosis.Remedies;
        if (remedies.EditsBootFiles) return;
        if (CanMend) Diagnosis.Note("The boot files have lines for an earlier patch, which setup would take out.");
        NeedsReboot = remedies.NeedsReboot && remedies.Advice.Count == 0 && !remedies.Chores.Any();
        if (!File.Exists(machine.System.PathOf(BootMend.RebootMark))) return;
        Diagnosis.Problem("The boot files have been changed, and take effect at the next reboot.").Reboot();
        NeedsReboot = true;
    }
}
