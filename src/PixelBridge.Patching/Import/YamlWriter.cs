using System.Text;
using System.Text.RegularExpressions;
using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Import;

/// <summary>
/// Values to a patch as a person would lay it out: a block for each output, a line for each segment, and comments.
/// </summary>
internal static partial class YamlWriter
{
    private const string OpenPage =
        "\n# If this patch has no other 'web', the page opens only on the Pi itself.\n" +
        "# To open it to the network then, take the # off the next line.\n" +
        "# web: { listen: \"0.0.0.0:8080\" }\n";

    public static string Write(Mapping patch, string source, IReadOnlyList<Problem> problems)
    {
        string name = Printable(Path.GetFileName(source));
        var text = new StringBuilder($"# Imported from {name}. 'pixelbridge check' shows its addresses.\n");
        if (problems.Count > 0) text.Append("#\n# Not carried over, or to be checked:\n");
        foreach (Problem problem in problems) text.Append($"# - {Printable(problem.Message)}{LineOf(problem)}\n");
        text.Append(OpenPage);

        foreach (var (key, value) in patch.Entries)
        {
            text.Append('\n');
            if (key.Text != "outputs")
            {
                WriteEntry(text, "", key, value);
                continue;
            }

            text.Append("outputs:");
            foreach (Mapping output in ((Sequence)value).Items.Cast<Mapping>())
            {
                text.Append(output.Remark is null ? "\n" : $"\n{Comment(output)}\n");
                foreach (var (index, entry) in output.Entries.Index())
                    WriteEntry(text, index == 0 ? "  - " : "    ", entry.Key, entry.Value);
            }
        }
        return text.ToString();
    }

    // A message may speak of "the row".
    private static string LineOf(Problem problem) => problem.Place.Line > 1 ? $" (line {problem.Place.Line})" : "";

    private static void WriteEntry(StringBuilder text, string indent, Scalar key, PatchValue value)
    {
        if (value is not Sequence { Items: [Mapping, ..] } list)
        {
            text.Append($"{indent}{key.Text}: {Inline(value)}\n");
            return;
        }
        text.Append($"{indent}{key.Text}:\n");
        foreach (PatchValue item in list.Items)
            text.Append(' ', indent.Length).Append($"  - {Inline(item)}{Comment(item)}\n");
    }

    private static string Comment(PatchValue value) =>
        value is Mapping { Remark: { } remark } ? $"  # {Printable(remark.Replace('\n', ' '))}" : "";

    private static string Inline(PatchValue value) => value switch
    {
        Mapping mapping => $"{{ {string.Join(", ", mapping.Entries.Select(InlineEntry))} }}",
        Sequence sequence => $"[{string.Join(", ", sequence.Items.Select(Inline))}]",
        Scalar { Text: var text } when Plain().IsMatch(text) => text,
        _ => $"\"{string.Concat(((Scalar)value).Text.Select(Escape))}\"",
    };

    private static string InlineEntry(Entry entry) => $"{entry.Key.Text}: {Inline(entry.Value)}";

    private static string Escape(char letter)
    {
        if (letter is '"' or '\\') return $"\\{letter}";
        return char.IsControl(letter) ? " " : $"{letter}";
    }

    [GeneratedRegex(@"\A(?!(?i:null)\z)[\p{L}0-9/][\p{L}0-9 _./%-]*(?<! )\z")]
    private static partial Regex Plain();
}
