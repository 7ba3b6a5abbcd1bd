using PixelBridge.Engine.Layers;
using PixelBridge.Engine.Snapshots;
using PixelBridge.Patching;

namespace PixelBridge.Status;

/// <summary>Why strips show something else than the console, and what is wrong with a show or a recording.</summary>
internal static class ShowHints
{
    private static readonly TimeSpan DropTime = TimeSpan.FromSeconds(10);

    public static IEnumerable<string> Playing(NodeSnapshot node)
    {
        PlayerSnapshot player = node.Show.Player;
        if (player.Playing is { } show)
        {
            string why = show.IsCued ? $", because show_channel is at {player.Level}" : "";
            string end = show.IsCued ? "when that is at 0" : "by itself";
            string ends = show is { Loops: true, IsCued: false } ? "It ends" : $"It ends {end},";
            yield return
                $"The show '{show.Name}' is playing in place of the console{why}. " +
                $"{ends} with Stop on the page, or with 'pixelbridge play --stop'.";
        }
        if (player.Level > node.Show.Plan.Shows.Count)
        {
            string shows = Phrases.Count(node.Show.Plan.Shows.Count, "show");
            yield return
                $"show_channel, {node.Show.Plan.ShowChannel}, is at {player.Level}, but the patch lists {shows}. " +
                "Send a show's number as a level, not a percentage.";
        }
    }

    public static IEnumerable<string> Fallbacks(NodeSnapshot node) =>
        from strip in node.Show.Strips
        let what = FallbackOf(strip)
        where what is not null
        group strip.Plan by what into alike
        select $"{Phrases.Outputs(alike)}: {alike.Key}";

    public static IEnumerable<string> Problems(NodeSnapshot node)
    {
        foreach (string problem in node.ShowProblems) yield return problem;
        if (node.Show.Player.LastDrop is var (name, at) && node.Show.TakenAt - at < DropTime)
        {
            yield return
                $"The show '{name}' keeps time, but leaves out frames that are not read in time. " +
                "Use a faster card, or a file with only this node's channels.";
        }
    }

    public static IEnumerable<string> Recording(NodeSnapshot node)
    {
        if (node.RecordingProblem is { } problem) yield return problem;
        if (node.Recording is not { } recording) yield break;
        yield return
            $"'{recording.Name}' is being recorded. " +
            "It ends with Stop on the page, or with 'pixelbridge record --stop'.";
    }

    private static string? FallbackOf(StripSnapshot strip) => strip switch
    {
        { Layer: LayerKind.OnLoss, Show: { } show } =>
            $"the signal is lost, so on_loss plays the show '{show}' until a console is back.",
        { Layer: LayerKind.OnStart, Show: { } show } =>
            $"there has been no signal yet, so on_start plays the show '{show}' until a console is heard.",
        { Layer: LayerKind.OnStart, Plan.HasStartColour: true } =>
            "there has been no signal yet, so on_start shows its colour until a console is heard.",
        { Layer: LayerKind.Console or LayerKind.Effect, Show: { } show } =>
            $"some pixels have no signal, and play the show '{show}' until they do.",
        _ => null,
    };
}
