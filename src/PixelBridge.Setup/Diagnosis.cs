using PixelBridge.Patching;

namespace PixelBridge.Setup;

internal enum Verdict { Ok, Note, Problem }

/// <summary>What <c>doctor</c> has found, and what is to be done about it.</summary>
internal sealed class Diagnosis
{
    private readonly List<(Verdict Verdict, string Text)> _findings = [];

    public Remedies Remedies { get; } = new();

    public IReadOnlyList<(Verdict Verdict, string Text)> Findings => _findings;

    public int Problems => _findings.Count(finding => finding.Verdict == Verdict.Problem);

    public void Ok(string text) => Add(Verdict.Ok, text);

    public void Note(string text) => Add(Verdict.Note, text);

    public Remedies Problem(string text)
    {
        Add(Verdict.Problem, text);
        return Remedies;
    }

    public void WriteFindings(TextWriter output)
    {
        foreach (var (verdict, text) in _findings)
        {
            string label = verdict == Verdict.Problem ? "PROBLEM" : Phrases.Key(verdict);
            output.WriteLine($"{label,-8} {Phrases.Printable(text)}");
        }
    }

    public void Write(TextWriter output)
    {
        WriteFindings(output);
        foreach (var (instruction, lines) in Remedies.Steps())
        {
            output.WriteLine();
            output.WriteLine(Phrases.Printable(instruction));
            foreach (string line in lines) output.WriteLine($"    {Phrases.Printable(line)}");
        }
        output.WriteLine();
        if (Problems == 0) output.WriteLine("All is well.");
        else output.WriteLine($"{Phrases.Count(Problems, "problem")}. Nothing has been changed.");
    }

    private void Add(Verdict verdict, string text)
    {
        if (!_findings.Contains((verdict, text))) _findings.Add((verdict, text));
    }
}
