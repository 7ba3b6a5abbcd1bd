using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Sheets;
using PixelBridge.Pixels.Chips;

namespace PixelBridge.Patching.Import;

/// <summary>
/// Decides what a mode such as GRB means. Paperwork that names chips or ports has copied it from the strip's datasheet.
/// In a desk's own patch, which knows neither, it is the order that the desk sends.
/// </summary>
internal sealed class PaperOrders(PaperColumns columns)
{
    private const string Plain = "rgbw";

    private readonly HashSet<string> _said = [];

    /// <param name="output">Its rows, which have their chip by now.</param>
    public void Take(List<PaperRow> output)
    {
        string name = output.Find(row => row.Has("chip"))?["chip"] ?? "";
        if (Chip.All.FirstOrDefault(each => Spelling.AreSame(each.Name, name)) is not { } chip) return;
        string usual = output.Find(row => row.Has("order"))?["order"] ?? chip.Order;
        foreach (PaperRow row in output)
        {
            if (row.Words.ModeChannels is not { } letters || row["channels"] != letters) continue;
            string plain = Plain[..letters.Length];
            if (letters == plain) continue;

            string mode = $"the mode {letters.ToUpperInvariant()} is read as";
            string order = chip.Family == ChipFamily.Rgbw ? letters.PadRight(4, 'w') : letters;
            if (!IsOfStrip(row, order))
            {
                Say(row, $"{mode} what the desk sends", $"if it is the strip's own order, write 'channels: {plain}'");
                continue;
            }

            // The first order is the whole output's.
            if (!output[0].Has("order")) output[0]["order"] = usual;
            row["order"] = order;
            row["channels"] = plain;
            string remedy = $"if the desk itself sends that order, write 'channels: {letters}'";
            Say(row, $"{mode} the strip's own order, with the desk sending {plain.ToUpperInvariant()}", remedy);
        }
    }

    private bool IsOfStrip(PaperRow row, string order)
    {
        if (columns.Has("channels")) return false;
        if (row.Has("order")) return Spelling.AreSame(row["order"], order);
        return columns.IsWired || columns.Has("chip") || row.Words.ChipName is not null;
    }

    private void Say(PaperRow row, string found, string remedy)
    {
        if (_said.Add(found)) row.Warn(PaperHeadings.Mode, found, remedy);
    }
}
