using System.CommandLine;
using PixelBridge.Patching;
using PixelBridge.Patching.Problems;
using PixelBridge.Pixels.Boards;
using PixelBridge.Setup;

namespace PixelBridge.Commands;

internal static class DoctorCommand
{
    public static Command Create()
    {
        Argument<string> patch = Options.Patch();
        Option<string> node = Options.Node();
        var command = new Command("doctor", "Check this Pi against a patch, and print the lines to add or remove")
        {
            patch, node,
        };
        command.SetAction(call => Run(Machine.Local, call.GetRequiredValue(patch), call.HostOf(node), call.Output()));
        return command;
    }

    public static int Run(Machine machine, string patchPath, string host, TextWriter output)
    {
        Board board = machine.System.Board;
        PatchResult result = PatchLoader.Load(patchPath, new Target(board, host));
        var diagnosis = new Diagnosis();
        foreach (Problem problem in result.Problems)
        {
            if (problem.Severity == Severity.Error) diagnosis.Problem(problem.ToString());
            else diagnosis.Note(problem.ToString());
        }

        if (result.Plan?.NodeOf(host) is { } node)
        {
            IEnumerable<string> kinds = node.Lanes.Select(lane => Phrases.Key(lane.Device.Driver)).Distinct();
            string outputs = Phrases.Count(node.Outputs.Count, "output");
            string where = board == Board.Any ? "" : $" of a {board.Name}";
            diagnosis.Ok($"{patchPath} is good: {outputs} on the {string.Join(" and ", kinds)} driver{where}.");
            Examination.Run(machine, node, diagnosis);
        }
        else if (result.Plan is not null)
        {
            diagnosis.Problem(
                $"The patch has no output for this host, '{host}'; " +
                "change the host name or a 'node' key, or give --node.");
        }
        diagnosis.Write(output);
        return diagnosis.Problems == 0 ? ExitCode.Success : ExitCode.Problems;
    }
}
