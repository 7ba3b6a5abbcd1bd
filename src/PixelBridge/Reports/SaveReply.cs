using PixelBridge.Patching;
using PixelBridge.Patching.Problems;

namespace PixelBridge.Reports;

/// <summary>The answer to a patch that was sent, checked or brought back. It has all that a Reply has.</summary>
/// <param name="Outputs">In patch order, for every node; none if the patch has errors.</param>
/// <param name="NeedsBoot">It is sound, but needs other boot lines.</param>
internal sealed record SaveReply(
    string? Error, FieldProblem[] Problems, CheckedOutput[] Outputs, bool NeedsBoot, PageReport? Page);

/// <param name="Path">The JSON Pointer of its place in the patch's tree, if it has one.</param>
internal sealed record FieldProblem(string File, int Line, int Column, string Severity, string Message, string? Path)
{
    public static FieldProblem Of(Problem problem, string? path) => new(
        File: problem.Place.File,
        Line: problem.Place.Line,
        Column: problem.Place.Column,
        Severity: Phrases.Key(problem.Severity),
        Message: problem.Message,
        Path: path);
}

/// <summary>What a patch would do to the page of the person who saves it.</summary>
/// <param name="Url">Where they would find it; null if nowhere new.</param>
internal sealed record PageReport(string Warning, string? Url);
