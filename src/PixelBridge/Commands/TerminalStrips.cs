using System.Text;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Model;
using PixelBridge.Reports;

namespace PixelBridge.Commands;

/// <summary>Draws what strip models show as rows of colour, in place, with ANSI escape codes.</summary>
internal sealed class TerminalStrips(TextWriter terminal)
{
    private int _lines;

    public void Draw((OutputPlan Output, StripModel Model)[] strips)
    {
        int width = Math.Max(20, Console.WindowWidth is > 0 and var columns ? columns - 1 : 79);
        StringBuilder text = BackToTop();
        int height = Console.WindowHeight is > 0 and var rows ? rows - 1 : 24;
        foreach (var (output, model) in strips.Take(Math.Max(1, height / 3)))
        {
            string counts = $"{model.Frames} frames, {model.Faults} timing faults";
            string title = $"{output.Name}: {output.Map.Chip.Name}, {counts}";
            text.Append("\e[K\n").Append(title.AsSpan(0, Math.Min(width, title.Length))).Append("\e[K\n");
            byte[] colours = Preview.Of(output.Map, model.Showing);
            for (int at = 0; at < Math.Min(colours.Length, width * 3); at += 3)
                text.Append($"\e[48;2;{colours[at]};{colours[at + 1]};{colours[at + 2]}m ");
            text.Append("\e[0m\e[K\n");
            _lines += 3;
        }
        terminal.Write(text.Append("\e[J").ToString());
    }

    public void Erase() => terminal.Write(BackToTop().Append("\e[J").ToString());

    private StringBuilder BackToTop()
    {
        var text = new StringBuilder(_lines > 0 ? $"\r\e[{_lines}A" : "");
        _lines = 0;
        return text;
    }
}
