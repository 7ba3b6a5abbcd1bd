using Microsoft.Extensions.Logging;
using PixelBridge.Engine.Shows;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;

namespace PixelBridge.Shows;

/// <summary>
/// What is wrong with the shows that the patch names, or that have failed while they played. A file is judged again
/// only once it has changed. One thread at a time may change it, and any may read it.
/// </summary>
internal sealed class ShowProblems(ILogger log)
{
    // A card that failed to read, or a file that may not be read, can be mended with no change to the file.
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(10);

    private volatile Verdict[] _verdicts = [];
    private volatile string[] _hints = [];

    public IReadOnlyList<string> Hints => _hints;

    /// <summary>Null if nothing is known against it.</summary>
    public string? Of(ShowFile file) => Array.Find(_verdicts, each => each.File.HasSameContent(file))?.Problem?.Message;

    /// <summary>Notes a failure in opening or playing a show.</summary>
    public void Note(ShowFile file, ShowException problem)
    {
        var verdict = new Verdict(file, problem, Clock.Now);
        _verdicts = [.. _verdicts.Where(each => !ShowName.Comparer.Equals(each.File.Name, file.Name)), verdict];
    }

    /// <param name="find">A show's file as it is now.</param>
    public void Review(Plan plan, NodePlan node, Func<string, ShowFile> find)
    {
        string[] names = [.. ShowFolder.NamedBy(plan, node)];
        IEnumerable<Verdict> unnamed = _verdicts.Where(each =>
            each.Problem is not null && !names.Contains(each.File.Name, ShowName.Comparer));
        _verdicts =
        [
            .. names.Select(name => Judge(find(name), node)),
            .. unnamed.Where(each => each.File.Bytes is not null && Stands(each, find(each.File.Name))),
        ];

        string[] hints = [.. _verdicts.Select(each => each.Problem?.Message ?? each.Unfed).OfType<string>()];
        foreach (string hint in hints.Except(_hints)) log.Warning(hint);
        _hints = hints;
    }

    private static bool Stands(Verdict verdict, ShowFile file) =>
        verdict.File == file && (verdict.Problem?.Fault != ShowFault.Unreadable || Clock.Now - verdict.At < Retry);

    private static string? Unfed(ShowFile file, ShowMap map, NodePlan node)
    {
        bool IsIt(string? name) => ShowName.Comparer.Equals(name, file.Name);
        bool Plays(OutputPlan output) => IsIt(output.StartShow) || IsIt(output.LossShow);

        OutputPlan[] unfed = [.. node.Outputs.Where(output => Plays(output) && !map.Feeds(output))];
        return unfed.Length == 0 ? null : $"{Phrases.Outputs(unfed)}: {file.WhyUnseen(map)}";
    }

    private Verdict Judge(ShowFile file, NodePlan node)
    {
        Verdict? known = Array.Find(_verdicts, each => Stands(each, file));
        if (known is not null && (known.Problem is not null || ReferenceEquals(known.Node, node))) return known;
        try
        {
            string? unfed = Unfed(file, ShowMap.Of(file.ReadHeader(), file.Entry), node);
            return new Verdict(file, Problem: null, Clock.Now) { Node = node, Unfed = unfed };
        }
        catch (ShowException e)
        {
            return new Verdict(file, e, Clock.Now);
        }
    }

    private sealed record Verdict(ShowFile File, ShowException? Problem, TimeSpan At)
    {
        public NodePlan? Node { get; init; }

        /// <summary>Says which of that node's outputs are to play it, but get nothing from it.</summary>
        public string? Unfed { get; init; }
    }
}
