using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Patching.Plans;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Config;

/// <summary>Reads <c>shows</c>, and the channel that plays them.</summary>
internal static class ShowReader
{
    // The end of the 24 bits in which FSEQ gives a range of channels.
    private const int LastChannel = 1 << 24;

    public static List<ShowPlan> Read(Fields top, InputSettings input, ProblemList problems)
    {
        var shows = new List<ShowPlan>();
        IReadOnlyList<PatchValue> items = top["shows"] is Sequence { Items.Count: 0 } ? [] : top.Items("shows");
        if (items.Count > Limits.Shows)
        {
            string found = $"the patch is past the limit of {Limits.Shows} shows";
            problems.Error(items[Limits.Shows].Place, found, "remove some: a show plays by name without an entry");
            return shows;
        }

        foreach (PatchValue item in items.TakeWhile(_ => !problems.IsFull))
        {
            var fields = new Fields(item, "a show", Keys.Show, problems);
            if (ReadShow(fields, input) is not { } show) continue;
            if (ShowPlan.Find(shows, show.Name) is null) shows.Add(show);
            else fields.Refuse("name", $"two shows are named {Quote(show.Name)}", "rename one of them");
        }
        return shows;
    }

    /// <param name="fields">Those under <c>input</c>.</param>
    public static Address? ReadChannel(Fields fields, Fields top, InputSettings input, ProblemList problems)
    {
        if (fields.Address("show_channel", input.ArtNetOffset) is not { } channel) return null;
        if (input.Protocols is [Protocol.Ddp])
        {
            const string Found = "'show_channel' is a DMX channel, but only DDP is received";
            fields.Refuse("show_channel", Found, "add sacn or artnet to 'protocols'");
        }
        else if (top["shows"] is null or Sequence { Items.Count: 0 })
        {
            const string Remedy = "list them under 'shows:', where level 1 plays the first";
            problems.Warning(fields.PlaceOf("show_channel"), "'show_channel' has no shows to play", Remedy);
        }
        return channel;
    }

    private static ShowPlan? ReadShow(Fields fields, InputSettings input)
    {
        fields.Require("name", "foyer");
        string? name = fields.Text("name");
        var defaults = new ShowPlan(name ?? "");
        ShowPlan show = defaults with
        {
            File = ReadFile(fields),
            FirstChannel = fields.Whole("first_channel", 1, LastChannel) ?? defaults.FirstChannel,
            Address = fields.Address("address", input.ArtNetOffset) ?? defaults.Address,
            UniverseSize = fields.Whole("universe_size", 1, Universe.Slots) ?? defaults.UniverseSize,
        };
        if (show.Address.Slot > show.UniverseSize)
        {
            string found = $"{show.Address} lies past the show's universe_size, {show.UniverseSize}";
            fields.Refuse("address", found, "use a lower slot, or raise 'universe_size'");
        }

        if (name is null) return null;
        if (ShowName.RemedyFor(name) is not { } remedy) return show;
        string path = name.AsSpan().ContainsAny('/', '\\') ? ", and its path as 'file'" : "";
        fields.Refuse("name", $"'name' is {Quote(name)}", remedy + path);
        return null;
    }

    // A patch that was written on Windows must work on the Pi.
    private static string? ReadFile(Fields fields)
    {
        if (fields.Name("file", Limits.PathLength) is not { } path) return null;
        if (path.EndsWith(ShowName.Ending, StringComparison.OrdinalIgnoreCase)) return path.Replace('\\', '/');
        string found = $"the show {Quote(path)} is not an {ShowName.Ending} file";
        fields.Refuse("file", found, "name the file that the sequencer renders, with its ending");
        return null;
    }
}
